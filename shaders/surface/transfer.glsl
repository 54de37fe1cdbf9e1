// The colour and opacity that a transfer function gives a value on a surface.
uniform samplerBuffer transferTable;
uniform vec3 tableShape;

vec4 colorOfValue(float value) {
    float entry = clamp((value - tableShape.x) * tableShape.y + 0.5, 0.0, tableShape.z);
    return texelFetch(transferTable, int(entry));
}
