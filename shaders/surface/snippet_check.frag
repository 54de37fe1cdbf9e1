// The least shader in which a snippet can be compiled.

layout(location = 0) out vec4 color;

void main() {
    color = gl_FragCoord;
    applySnippet(color.a, color.rgb, vec3(0.0), vec3(0.0), vec3(0.0), 0.0, 0.0, vec2(0.0),
                 vec2(0.0), 0.0, 0.0);
}
