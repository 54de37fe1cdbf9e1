#include "render/gl/program.h"

#include "render/gl/context.h"

#include <epoxy/gl.h>

#include <array>

namespace lucida::gl {
namespace {

template <class GetLog>
[[noreturn]] void fail(GLuint object, GetLog getLog) {
    std::array<char, 4096> log{};
    getLog(object, GLsizei(log.size()), nullptr, log.data());
    throw ShaderError(std::string("the graphics driver refuses a shader:\n") + log.data() +
                          "where the files are\n" + shaderFileLegend(),
                      log.data());
}

Handle compile(GLenum stage, const std::string& source) {
    Handle shader(glCreateShader(stage), GL_SHADER, "stage", [](GLuint n) { glDeleteShader(n); });
    const char* text = source.c_str();
    glShaderSource(shader.name(), 1, &text, nullptr);
    glCompileShader(shader.name());
    GLint compiled = 0;
    glGetShaderiv(shader.name(), GL_COMPILE_STATUS, &compiled);
    if (!compiled)
        fail(shader.name(), glGetShaderInfoLog);
    return shader;
}

} // namespace

Program::Program(const ShaderRecipe& recipe, bool forwarding)
    : handle_(glCreateProgram(), GL_PROGRAM,
              (recipe.compute.empty() ? recipe.fragment.back() : recipe.compute).c_str(),
              [](GLuint n) { glDeleteProgram(n); }),
      forwarding_(forwarding) {
    // A stage that is attached lives for as long as the program.
    const auto attach = [&](GLenum stage, const std::string& source) {
        glAttachShader(handle_.name(), compile(stage, source).name());
    };
    if (recipe.compute.empty()) {
        attach(GL_VERTEX_SHADER, recipe.vertexSource(forwarding));
        attach(GL_FRAGMENT_SHADER, recipe.fragmentSource(forwarding));
    } else {
        attach(GL_COMPUTE_SHADER, recipe.computeSource());
    }
    glLinkProgram(handle_.name());
    GLint linked = 0;
    glGetProgramiv(handle_.name(), GL_LINK_STATUS, &linked);
    if (!linked)
        fail(handle_.name(), glGetProgramInfoLog);
}

void Program::use() const {
    glUseProgram(handle_.name());
}

int Program::location(const char* name) const {
    const int forwarded = forwarding_ ? locationWith(name, ShaderRecipe::forwardedSuffix) : -1;
    return forwarded >= 0 ? forwarded : locationWith(name, suffix_);
}

int Program::locationWith(std::string name, const std::string& suffix) const {
    name.insert(std::min(name.find('['), name.size()), suffix);
    return glGetUniformLocation(handle_.name(), name.c_str());
}

void Program::address(std::optional<std::size_t> part) {
    suffix_ = part ? partSuffix(*part) : "";
}

void Program::set(const char* name, int value) const {
    glUniform1i(location(name), value);
}

void Program::set(const char* name, double value) const {
    glUniform1f(location(name), float(value));
}

void Program::set(const char* name, const Vec2& value) const {
    glUniform2fv(location(name), 1, &glm::vec2(value)[0]);
}

void Program::set(const char* name, const Vec3& value) const {
    glUniform3fv(location(name), 1, &glm::vec3(value)[0]);
}

void Program::set(const char* name, const Vec4& value) const {
    glUniform4fv(location(name), 1, &glm::vec4(value)[0]);
}

void Program::set(const char* name, const Mat3& value) const {
    glUniformMatrix3fv(location(name), 1, GL_FALSE, &glm::mat3(value)[0][0]);
}

void Program::set(const char* name, const Mat4& value) const {
    glUniformMatrix4fv(location(name), 1, GL_FALSE, &glm::mat4(value)[0][0]);
}

void Program::setDoubles(const char* name, const Vec3& value) const {
    glUniform3dv(location(name), 1, &value.x);
}

void Program::set(const char* name, const Texture& texture) {
    const int sampler = location(name);
    if (sampler < 0)
        return;
    const int unit = textureUnits_.try_emplace(sampler, int(textureUnits_.size())).first->second;
    glBindTextureUnit(GLuint(unit), texture.name());
    glUniform1i(sampler, unit);
}

} // namespace lucida::gl
