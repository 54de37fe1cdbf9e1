// Runs a library in a process of its own. GDCM and HDF5 can abort, loop or ask for all memory on a
// damaged file, and that must cost the user no more than a message.
#pragma once

#include "core/base/json.h"
#include "core/base/progress.h"

#include <span>

namespace lucida {

/// The child's end of the line.
class Reporter {
public:
    explicit Reporter(int descriptor) : descriptor_(descriptor) {}

    void send(const Json& json) const;
    void send(std::span<const std::byte> bytes) const;
    /// Lets the child allocate this much more. It starts with enough for headers.
    static void allowMemory(double bytes);

private:
    int descriptor_;
};

class Isolated {
public:
    /// A child that sends nothing for this long is taken to be stuck.
    static constexpr int patienceSeconds = 120;

    /// Starts `work` on a copy of this process that has no other threads, so it must not run
    /// parallel loops. `library` names it in messages.
    Isolated(std::string library, const std::function<void(const Reporter&)>& work);
    Isolated(const Isolated&) = delete;
    Isolated& operator=(const Isolated&) = delete;
    ~Isolated();

    /// These take what was sent, in order. They throw Cancelled, the Error that the child threw, or
    /// one that says that it died.
    Json receiveJson(const Progress& progress);
    /// May span several sendings.
    void receive(std::span<std::byte> into, const Progress& progress);

private:
    std::size_t nextLength(const Progress& progress);
    void read(std::span<std::byte> into, const Progress& progress);

    std::string library_;
    int descriptor_ = -1;
    int child_ = -1;
};

} // namespace lucida
