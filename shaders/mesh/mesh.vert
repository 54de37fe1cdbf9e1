// The vertices of a mesh, for its triangles, lines and points alike.

layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
layout(location = 2) in vec2 uv;
layout(location = 3) in vec4 color;
layout(location = 4) in float value;

uniform mat4 modelToClip;
uniform mat4 modelToView;
uniform mat3 normalToView;
uniform float pointSize;

out vec3 viewNormal;
#ifdef UVS
out vec2 vertexUv;
#endif
#ifdef NORMAL_MAP
out vec3 viewPosition;
#endif
#ifdef VERTEX_COLORS
out vec4 vertexColor;
#endif
#ifdef FIELD
out float vertexValue;
#endif

#ifdef HANDS_OVER
out vec3 ownPosition;
#endif

void main() {
    forwardUniforms();
    gl_Position = modelToClip * vec4(position, 1.0);
    viewNormal = normalToView * normal;
#ifdef HANDS_OVER
    ownPosition = position;
#endif
#ifdef POINTS
    gl_PointSize = pointSize;
#endif
#ifdef UVS
    vertexUv = uv;
#endif
#ifdef NORMAL_MAP
    viewPosition = (modelToView * vec4(position, 1.0)).xyz;
#endif
#ifdef VERTEX_COLORS
    vertexColor = color;
#endif
#ifdef FIELD
    vertexValue = value;
#endif
}
