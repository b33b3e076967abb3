/** Distance is one hue from dark to light, and the marks differ in shape too, so nothing depends on telling hues apart. */
export const DISTANCE_RAMP = ['#081d58', '#1b2c83', '#23479f', '#2166ac', '#1d84bb', '#2b9fc2', '#48b5c4', '#78c9c0'];

export const COLOUR = {
  unsettled: '#d9dcdf',
  frontier: '#000000',
  touched: '#e69f00',
  route: '#c8400a',
  element: '#2166ac',
  faint: '#7b858f',
  paper: '#ffffff',
};
