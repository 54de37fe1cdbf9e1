// What TileSpans has found for the tile that a pixel is in.

uniform samplerBuffer tileSpans;
uniform float tilesPerPixel;
uniform int tilesPerRow;

// The first and last t at which anything may be visible. The first is the greater if nothing is.
vec2 tileSpan() {
    ivec2 tile = ivec2(gl_FragCoord.xy * tilesPerPixel);
    return texelFetch(tileSpans, tile.y * tilesPerRow + tile.x).xy;
}
