export function appWithDynamicTemplates(count: number): Record<string, string>
