// Runs a mini program or a game in this window.
import type { Services } from '../services'
import { fetchProject, type RunningApp } from './project'
import { startGame } from './game'
import { startMiniProgram } from './mini-program'
import { createElement } from './dom'
import screenCss from './screen.css'

export async function startApp(services: Services): Promise<RunningApp> {
  const project = await fetchProject(services)
  const screen = createElement('minac-screen')
  document.head.prepend(Object.assign(document.createElement('style'), { textContent: screenCss }))
  document.body.append(screen)
  const start = project.config.pages ? startMiniProgram : startGame
  return start(services, project, screen)
}
