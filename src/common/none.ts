/** Stands for no vertex, arc, handle, node or slot. */
export const NONE = -1;
