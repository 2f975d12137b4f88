const inData = 'Work the value out in the page’s data, or in a WXS function.'

/** What a binding may hold here and under glass-easel, but wcc refuses. */
export const NEWER_SYNTAX = {
  '??': { construct: '`??`', advice: 'Write `a == null ? b : a`.' },
  '?.': { construct: '`?.`', advice: 'Write `.`: reading from nothing gives undefined in a binding.' },
  '>>>': { construct: '`>>>`', advice: inData },
  '+': { construct: 'a leading `+`', advice: 'Write `x * 1` to make a number.' },
  typeof: { construct: '`typeof`', advice: inData },
  void: { construct: '`void`', advice: 'Write `undefined`.' },
  instanceof: { construct: '`instanceof`', advice: inData },
  negatedNot: { construct: '`-` just before `!` or `~`', advice: 'Add brackets: `-(!x)`.' },
  memberOfValue: {
    construct: 'a member or call of anything but a name or an array',
    advice: 'For `(a || b).c`, write `a ? a.c : b.c`.',
  },
  keywordMember: { construct: 'a keyword after `.`', advice: "Write it in brackets: `o['true']`." },
  numberForm: { construct: 'an exponent or a hexadecimal number', advice: 'Write the number in plain digits.' },
  emptyObject: { construct: 'an empty object', advice: 'Keep the empty object in the page’s data.' },
  quotedKey: { construct: 'a key that is no plain name', advice: 'Write the key without quotes, or build it in WXS.' },
  arraySpread: { construct: '`...` in an array', advice: inData },
  arrayHole: { construct: 'an empty place in an array', advice: 'Write `undefined` there.' },
  trailingComma: { construct: 'a comma after the last item', advice: 'Remove the comma.' },
  touchingBraces: { construct: '`}}` inside a binding', advice: 'Put a space between the braces: `} }`.' },
  objectWithoutBraces: { construct: 'an object without braces of its own', advice: 'Write `{{ {a: 1} }}`.' },
  expressionAsData: {
    construct: 'template data that is not a list of fields',
    advice: 'Write `data="{{...object}}"` or `data="{{name: value}}"`.',
  },
} as const

export type NewerSyntax = keyof typeof NEWER_SYNTAX
