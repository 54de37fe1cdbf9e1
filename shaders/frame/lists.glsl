// The per-pixel lists of translucent fragments, as FragmentLists holds them. Index 0 ends a list.

uniform vec3 listRegion; // Its lower left pixel, and its width.

int listOfPixel() {
    ivec2 pixel = ivec2(gl_FragCoord.xy - listRegion.xy);
    return pixel.y * int(listRegion.z) + pixel.x;
}
