// For quadrilaterals that are drawn as six vertices each, with no attributes.

int quadIndex() { return gl_VertexID / 6; }

// Each way, 0 or 1.
vec2 quadCorner() {
    int vertex = gl_VertexID - 6 * quadIndex();
    return vec2(ivec2(0x1a >> vertex, 0x34 >> vertex) & 1);
}
