// Runs a mini program or a game in this window.
import { create, createBox } from '../dom'
import type { Services } from '../services'
import { fetchProject, type RunningApp } from './project'
import { startGame } from './game'
import { startMiniProgram } from './mini-program'
import screenCss from './screen.css'

export async function startApp(services: Services): Promise<RunningApp> {
  const project = await fetchProject(services)
  const screen = createBox('minac-screen')
  document.head.prepend(create('style', { textContent: screenCss }))
  document.body.append(screen)
  const start = project.config.pages ? startMiniProgram : startGame
  return start(services, project, screen)
}
