#include "render/gl/objects.h"

#include "render/gl/context.h"

#include <epoxy/gl.h>

#include <algorithm>

namespace lucida::gl {

Handle::Handle(unsigned name, Enum kind, const char* label, Deleter deleter)
    : name_(name), deleter_(deleter) {
    glObjectLabel(kind, name, -1, label);
}

Texture::Texture(const char* label, Enum target) {
    GLuint name = 0;
    glCreateTextures(target, 1, &name);
    texture_ = {name, GL_TEXTURE, label, [](GLuint n) { glDeleteTextures(1, &n); }};
    if (target == GL_TEXTURE_BUFFER)
        return;
    glTextureParameteri(name, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    for (const GLenum axis : {GL_TEXTURE_WRAP_S, GL_TEXTURE_WRAP_T, GL_TEXTURE_WRAP_R})
        glTextureParameteri(name, axis, GL_CLAMP_TO_EDGE);
}

Texture::Texture(const char* label, Enum format, const Int2& size) : Texture(label, GL_TEXTURE_2D) {
    glTextureStorage2D(name(), 1, format, size.x, size.y);
}

Texture::Texture(const char* label, Enum format, const Int3& size) : Texture(label, GL_TEXTURE_3D) {
    glTextureStorage3D(name(), 1, format, size.x, size.y, size.z);
}

Texture::Texture(const char* label, Enum format, std::size_t bytes,
                 const std::function<void(std::span<std::byte>)>& fill)
    : Texture(label, GL_TEXTURE_BUFFER) {
    GLuint buffer = 0;
    glCreateBuffers(1, &buffer);
    buffer_ = {buffer, GL_BUFFER, label, [](GLuint n) { glDeleteBuffers(1, &n); }};
    glNamedBufferStorage(buffer, GLsizeiptr(bytes), nullptr, GL_MAP_WRITE_BIT);
    void* memory = glMapNamedBufferRange(buffer, 0, GLsizeiptr(bytes), GL_MAP_WRITE_BIT);
    if (!memory)
        throw GraphicsError(std::string("the graphics driver has no memory for the ") + label);
    fill({static_cast<std::byte*>(memory), bytes});
    glUnmapNamedBuffer(buffer);
    glTextureBuffer(name(), format, buffer);
}

Texture::Texture(const char* label, Enum format, std::span<const std::byte> texels)
    : Texture(label, format, texels.size(),
              [&](std::span<std::byte> memory) { std::ranges::copy(texels, memory.begin()); }) {}

Target::Target(const char* label, Enum format, const Int2& size)
    : texture_(label, format, size), size_(size) {
    GLuint name = 0;
    glCreateFramebuffers(1, &name);
    framebuffer_ = {name, GL_FRAMEBUFFER, label, [](GLuint n) { glDeleteFramebuffers(1, &n); }};
    glNamedFramebufferTexture(name, GL_COLOR_ATTACHMENT0, texture_.name(), 0);
}

void Target::bind(const Int2& area) const {
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer_.name());
    glViewport(0, 0, area.x, area.y);
    glDisable(GL_SCISSOR_TEST);
}

void scissor(const Int2& corner, const Int2& size) {
    glEnable(GL_SCISSOR_TEST);
    glScissor(corner.x, corner.y, size.x, size.y);
}

void drawEveryPixel() {
    glDrawArrays(GL_TRIANGLES, 0, 3);
}

} // namespace lucida::gl
