/** The key under which something that is no display object, such as a camera, names the one whose time it keeps. */
export const TIME_OWNER: unique symbol = Symbol('timeOwner');
