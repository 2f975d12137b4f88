import type { PreviewContext } from '../../context'
import { type Api, asyncApi } from '../api'
import { type ActionSheetOptions, showActionSheet } from './action-sheet'
import { type ModalOptions, showModal } from './modal'
import { toastApis } from './toast'

export function dialogApis(context: PreviewContext): Record<string, Api> {
  return {
    ...toastApis(context),
    showModal: asyncApi((options: ModalOptions) => showModal(options, context.screen)),
    showActionSheet: asyncApi((options: ActionSheetOptions) => showActionSheet(options, context.screen)),
  }
}
