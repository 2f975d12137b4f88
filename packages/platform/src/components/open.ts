import { unlisted, type Rows } from './row'

export const OPEN: Rows = {
  ad: {
    summary: 'A banner, video or grid advertisement.',
    string: 'ad-theme ad-type unit-id',
    number: 'ad-intervals',
    events: 'close error load',
  },
  'ad-custom': {
    summary: 'An advertisement from a template.',
    string: 'unit-id',
    number: 'ad-intervals',
    events: 'error load',
  },
  'contact-button': unlisted('Opens a chat with customer service.'),
  'official-account': {
    summary: 'Invites the user to follow an Official Account.',
    events: 'error load',
  },
  'official-account-publish': unlisted('Lets the user post to an Official Account.'),
  'open-data': {
    summary: 'Shows data about the user or a group, which scripts cannot read.',
    string: 'default-avatar default-text open-gid',
    choices: {
      lang: ['en', 'zh_CN', 'zh_TW'],
      type: [
        'groupName',
        'userAvatarUrl',
        'userCity',
        'userCountry',
        'userGender',
        'userLanguage',
        'userNickName',
        'userProvince',
      ],
    },
    events: 'error',
  },
  'open-data-item': {
    summary: 'One entry of an `open-data-list`.',
    number: 'index',
    choices: { type: ['userAvatar', 'userNickName'] },
  },
  'open-data-list': {
    summary: 'Shows the members of a group.',
    array: 'members',
    choices: { type: ['groupMembers'] },
  },
  'store-coupon': {
    summary: 'A coupon of a WeChat shop.',
    string: 'appid coupon-id promoter-share-link',
    object: 'custom-style',
    events: 'entererror entersuccess',
  },
  'store-gift': {
    summary: 'A gift from a WeChat shop.',
    string: 'open-id present-order-id',
    boolean: 'show-gift-card',
    events: 'error success',
  },
  'store-home': {
    summary: 'The front page of a WeChat shop.',
    string: 'appid',
  },
  'store-product': {
    summary: 'A product of a WeChat shop.',
    string: 'appid media-id product-id product-promotion-link',
    boolean: 'custom-content',
    object: 'custom-style',
    choices: {
      'logo-position': ['bottom-left', 'bottom-right'],
      'open-page': ['buy', 'gift-product-detail', 'product-detail'],
    },
    events: 'entererror entersuccess',
  },
  reward: unlisted('Lets the user give a reward.'),
  'web-view': {
    summary: 'A web page that fills the whole page.',
    string: 'src',
    events: 'error load message',
  },
}
