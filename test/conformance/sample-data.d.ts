export function sampleData(root: string, file: string, count: number, seed: number): object[]
