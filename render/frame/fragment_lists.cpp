#include "render/frame/fragment_lists.h"

#include <epoxy/gl.h>

#include <algorithm>

namespace lucida {
namespace {

constexpr std::size_t headBytes = 4;
constexpr std::size_t bookmarkBytes = 8;
constexpr std::size_t linkBytes = 8;
constexpr std::size_t recordBytes = 16;

} // namespace

bool FragmentLists::fill(const PixelRect& region, std::size_t spare,
                         const std::function<void()>& append) {
    const std::size_t deviceLimit =
        std::min(gpu_.device().maxStorageBytes / recordBytes, gpu_.device().maxBufferTexels);
    const std::size_t most = std::min(gpu_.options().mostFragments, deviceLimit);
    if (region.count() > deviceLimit || spare >= most)
        return false;
    region_ = region;
    if (heads_.buffer.bytes() < region.count() * headBytes) {
        tally_ = {"list tally", sizeof(Tally)};
        bookmarks_ = {"list bookmarks", region.count() * bookmarkBytes};
        bookmarks_.clear(bookmarks_.bytes());
        heads_ = {"list heads", GL_R32UI, region.count() * headBytes};
    }
    reservePool(std::min(region.count() + spare + 1, most));
    for (;;) {
        settle();
        heads_.buffer.clear(region.count() * headBytes);
        writeTally({});
        append();
        const std::size_t wanted = readTally().wanted + spare;
        count_ = wanted - spare - 1;
        if (wanted <= capacity_ || wanted > most)
            return wanted <= capacity_;
        reservePool(std::min(wanted + wanted / 2, most));
    }
}

void FragmentLists::reservePool(std::size_t capacity) {
    if (capacity <= capacity_)
        return;
    capacity_ = 0;
    links_ = {"list links", GL_RG32UI, capacity * linkBytes};
    records_ = {"list records", GL_RGBA32UI, capacity * recordBytes};
    gpu_.check();
    capacity_ = capacity;
}

void FragmentLists::bind(gl::Program& program) const {
    const std::array buffers{heads_.buffer.name(), links_.buffer.name(), records_.buffer.name(),
                             tally_.name(), bookmarks_.name()};
    glBindBuffersBase(GL_SHADER_STORAGE_BUFFER, 0, GLsizei(buffers.size()), buffers.data());
    program.set("listRegion", Vec3(region_.low, region_.size().x));
    program.set("listCapacity", int(capacity_));
    program.set("listHeads", heads_.texels);
    program.set("listLinks", links_.texels);
    program.set("listRecords", records_.texels);
}

void FragmentLists::settle() {
    glMemoryBarrier(GL_SHADER_STORAGE_BARRIER_BIT | GL_TEXTURE_FETCH_BARRIER_BIT |
                    GL_BUFFER_UPDATE_BARRIER_BIT);
}

void FragmentLists::shade(const std::function<gl::Program&(bool)>& use) {
    settle();
    for (bool resumed = false;; resumed = true) {
        bind(use(resumed));
        gl::drawEveryPixel();
        const Tally tally = readTally();
        if (tally.tooLong) {
            bookmarks_.clear(bookmarks_.bytes());
            throw Error("more than 16,384 translucent surfaces lie over one pixel");
        }
        if (!tally.unfinished)
            return;
        writeTally({tally.wanted});
    }
}

LitLayers FragmentLists::read() const {
    static_assert(sizeof(LitLayers::Layer) == recordBytes);
    LitLayers lit{region_, std::vector<std::uint32_t>(region_.count()),
                  std::vector<LitLayers::Layer>(readTally().wanted)};
    glGetNamedBufferSubData(heads_.buffer.name(), 0, GLsizeiptr(lit.heads.size() * headBytes),
                            lit.heads.data());
    glGetNamedBufferSubData(records_.buffer.name(), 0, GLsizeiptr(lit.layers.size() * recordBytes),
                            lit.layers.data());
    return lit;
}

FragmentLists::Tally FragmentLists::readTally() const {
    settle();
    glFinish(); // llvmpipe does not count a shader's writes as a reason to wait.
    Tally tally;
    glGetNamedBufferSubData(tally_.name(), 0, sizeof tally, &tally);
    return tally;
}

void FragmentLists::writeTally(const Tally& tally) const {
    glNamedBufferSubData(tally_.name(), 0, sizeof tally, &tally);
}

} // namespace lucida
