const SHARED = 'json png jpg jpeg gif svg cer mp3 aac m4a mp4 wav ogg silk wasm br cur ico skel'
export const PROGRAM_ASSET_EXTENSIONS = `${SHARED} cert crt`.split(' ')
const PROGRAM = new Set(PROGRAM_ASSET_EXTENSIONS)
const GAME = new Set(
  `${SHARED} obj dae fbx mtl stl 3ds pvr plist ttf fnt gz ccz bmp atlas swf ani part proto bin sk mipmaps txt zip dbbin dbmv etc lmat lm ls lh lani lav lsani ltc csv scene prefab lml lmani ktx dds xml pkm gltf glb astc dat tt`.split(
    ' ',
  ),
)

/** Whether WeChat packs a file with this extension, such as `.png`, as it is. Code is not counted here. */
export function isPackedAsset(extension: string, isGame: boolean): boolean {
  return (isGame ? GAME : PROGRAM).has(extension.slice(1).toLowerCase())
}
