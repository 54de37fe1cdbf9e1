#include "render/gl/objects.h"

#include "render/gl/context.h"

#include <epoxy/gl.h>

#include <algorithm>

namespace lucida::gl {

Handle::Handle(unsigned name, Enum kind, const char* label, Deleter deleter)
    : name_(name), deleter_(deleter) {
    glObjectLabel(kind, name, -1, label);
}

Buffer::Buffer(const char* label, std::size_t bytes) : Buffer(label, bytes, nullptr) {}

Buffer::Buffer(const char* label, std::size_t bytes, const void* contents) : bytes_(bytes) {
    if (bytes == 0)
        return;
    GLuint name = 0;
    glCreateBuffers(1, &name);
    buffer_ = {name, GL_BUFFER, label, [](GLuint n) { glDeleteBuffers(1, &n); }};
    glNamedBufferStorage(name, GLsizeiptr(bytes), contents, contents ? 0 : GL_DYNAMIC_STORAGE_BIT);
}

void Buffer::clear(std::size_t bytes) const {
    glClearNamedBufferSubData(name(), GL_R8UI, 0, GLsizeiptr(bytes), GL_RED_INTEGER,
                              GL_UNSIGNED_BYTE, nullptr);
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

Texture::Texture(const char* label, Enum format, const Int2& size, int levels)
    : Texture(label, GL_TEXTURE_2D) {
    glTextureStorage2D(name(), levels, format, size.x, size.y);
    if (levels > 1)
        glTextureParameteri(name(), GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
    if (format == GL_RGBA32UI || format == GL_DEPTH_COMPONENT32F)
        unfilter();
}

void Texture::unfilter() const {
    for (const GLenum filter : {GL_TEXTURE_MIN_FILTER, GL_TEXTURE_MAG_FILTER})
        glTextureParameteri(name(), filter, GL_NEAREST);
}

Texture::Texture(const char* label, Enum format, const Buffer& buffer)
    : Texture(label, GL_TEXTURE_BUFFER) {
    glTextureBuffer(name(), format, buffer.name());
}

Texture Texture::layered(const char* label, Enum format, const Int2& size, int layers) {
    Texture texture(label, GL_TEXTURE_2D_ARRAY);
    glTextureStorage3D(texture.name(), 1, format, size.x, size.y, layers);
    texture.unfilter();
    return texture;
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
    : texture_(label, format, size), framebuffer_(label, &texture_, nullptr), size_(size) {}

bool Target::reserve(const char* label, Enum format, const Int2& size) {
    if (glm::all(glm::lessThanEqual(size, size_)))
        return false;
    *this = Target(label, format, glm::max(size, size_));
    if (glCheckNamedFramebufferStatus(framebuffer_.name(), GL_FRAMEBUFFER) ==
        GL_FRAMEBUFFER_COMPLETE)
        return true;
    *this = {};
    throw GraphicsError("the graphics driver has no memory for a picture of this size");
}

Framebuffer::Framebuffer(const char* label, const Texture* color, const Texture* depth, int layer) {
    GLuint name = 0;
    glCreateFramebuffers(1, &name);
    framebuffer_ = {name, GL_FRAMEBUFFER, label, [](GLuint n) { glDeleteFramebuffers(1, &n); }};
    if (color)
        glNamedFramebufferTexture(name, GL_COLOR_ATTACHMENT0, color->name(), 0);
    else
        glNamedFramebufferDrawBuffer(name, GL_NONE);
    if (depth && layer >= 0)
        glNamedFramebufferTextureLayer(name, GL_DEPTH_ATTACHMENT, depth->name(), 0, layer);
    else if (depth)
        glNamedFramebufferTexture(name, GL_DEPTH_ATTACHMENT, depth->name(), 0);
}

void Framebuffer::attachSecond(const Texture& color) const {
    glNamedFramebufferTexture(name(), GL_COLOR_ATTACHMENT1, color.name(), 0);
    constexpr std::array<GLenum, 2> both{GL_COLOR_ATTACHMENT0, GL_COLOR_ATTACHMENT1};
    glNamedFramebufferDrawBuffers(name(), 2, both.data());
}

void Framebuffer::bind(const Int2& area) const {
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer_.name());
    glViewport(0, 0, area.x, area.y);
    glDisable(GL_SCISSOR_TEST);
}

void scissor(const PixelRect& rect) {
    glEnable(GL_SCISSOR_TEST);
    glScissor(rect.low.x, rect.low.y, rect.size().x, rect.size().y);
}

void drawEveryPixel() {
    glDrawArrays(GL_TRIANGLES, 0, 3);
}

} // namespace lucida::gl
