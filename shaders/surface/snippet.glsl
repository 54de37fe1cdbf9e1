// The user's own statements. This comes first in a shader, so they can name nothing but these.

void applySnippet(inout float opacity, inout vec3 color, vec3 position, vec3 local, vec3 normal,
                  float facing, float depth, vec2 screen, vec2 uv, float value, float time) {{
#include <snippet>
}}
