// The depths between which frame/media.frag is taking a step, for the media that integrate over it.
vec2 stepDepths;
