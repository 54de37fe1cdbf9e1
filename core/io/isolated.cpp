#include "core/io/isolated.h"

#include "core/base/error.h"
#include "core/base/sanitizer.h"
#include "core/base/stopwatch.h"

#include <fcntl.h>
#include <nlohmann/json.hpp>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <fstream>

namespace lucida {
namespace {

struct Envelope {
    std::size_t length = 0;
    std::size_t isError = 0;
};

void writeAll(int descriptor, std::span<const std::byte> bytes) {
    while (!bytes.empty()) {
        const ssize_t written = write(descriptor, bytes.data(), bytes.size());
        if (written < 0 && errno != EINTR)
            _exit(1);
        bytes = bytes.subspan(std::size_t(std::max<ssize_t>(written, 0)));
    }
}

void post(int descriptor, std::span<const std::byte> bytes, bool isError) {
    const Envelope envelope{bytes.size(), isError ? 1U : 0U};
    writeAll(descriptor, std::as_bytes(std::span(&envelope, 1)));
    writeAll(descriptor, bytes);
}

[[noreturn]] void runChild(int descriptor, const std::function<void(const Reporter&)>& work) {
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    prctl(PR_SET_DUMPABLE, 0);
    // It keeps nothing open but its own line, or another child's end would never be noticed.
    constexpr int line = 3;
    dup2(descriptor, line);
    const int nowhere = open("/dev/null", O_WRONLY);
    dup2(nowhere, STDOUT_FILENO);
    dup2(nowhere, STDERR_FILENO);
    closefrom(line + 1);
    try {
        Reporter::allowMemory(0);
        work(Reporter(line));
    } catch (const Error& error) {
        post(line, std::as_bytes(std::span(std::string_view(error.what()))), true);
    } catch (...) { // The parent finds the line closed, and reports the file as damaged.
        _exit(1);
    }
    _exit(0);
}

} // namespace

void Reporter::send(const Json& json) const {
    const std::vector<std::uint8_t> bytes = Json::to_cbor(json); // It takes any bytes as text.
    send(std::as_bytes(std::span(bytes)));
}

void Reporter::send(std::span<const std::byte> bytes) const {
    post(descriptor_, bytes, false);
}

void Reporter::allowMemory(double bytes) {
    double pages = 0;
    std::ifstream("/proc/self/statm") >> pages;
    rlimit limit{};
    if (sanitized || pages == 0 || getrlimit(RLIMIT_AS, &limit) != 0)
        return;
    const double wanted = pages * double(sysconf(_SC_PAGESIZE)) + bytes + 5e8;
    const rlim_t earlier = bytes > 0 ? limit.rlim_cur : 0; // A later, smaller need takes none away.
    limit.rlim_cur = std::min(std::max(rlim_t(std::min(wanted, 1e18)), earlier), limit.rlim_max);
    setrlimit(RLIMIT_AS, &limit);
}

Isolated::Isolated(std::string library, const std::function<void(const Reporter&)>& work)
    : library_(std::move(library)) {
    std::array<int, 2> ends{-1, -1};
    if (pipe2(ends.data(), O_CLOEXEC) == 0) {
        fcntl(ends[0], F_SETPIPE_SZ, 1 << 20);
        child_ = fork();
    }
    if (child_ == 0)
        runChild(ends[1], work);
    close(ends[1]);
    descriptor_ = ends[0];
    if (child_ < 0) {
        close(descriptor_);
        throw Error("the system would not start a process to read it");
    }
}

Isolated::~Isolated() {
    kill(child_, SIGKILL);
    waitpid(child_, nullptr, 0);
    close(descriptor_);
}

void Isolated::read(std::span<std::byte> into, const Progress& progress) {
    Stopwatch silence;
    for (std::size_t done = 0; done < into.size();) {
        progress.report(double(done) / double(into.size()));
        if (pollfd line{descriptor_, POLLIN, 0}; poll(&line, 1, 50) <= 0) {
            if (silence.milliseconds() > 1000.0 * patienceSeconds)
                throw Error("it is damaged: " + library_ + " makes no progress with it");
            continue;
        }
        const ssize_t got = ::read(descriptor_, &into[done], into.size() - done);
        if (got <= 0)
            throw Error("it is damaged or cut off: " + library_ + " cannot read it");
        done += std::size_t(got);
        silence = {};
    }
}

std::size_t Isolated::nextLength(const Progress& progress) {
    Envelope envelope;
    read(std::as_writable_bytes(std::span(&envelope, 1)), progress);
    if (envelope.isError == 0)
        return envelope.length;
    std::string message(envelope.length, '\0');
    read(std::as_writable_bytes(std::span(message)), progress);
    throw Error(message);
}

Json Isolated::receiveJson(const Progress& progress) {
    std::vector<std::uint8_t> bytes(nextLength(progress.part(0, 0)));
    read(std::as_writable_bytes(std::span(bytes)), progress);
    return Json::from_cbor(bytes);
}

void Isolated::receive(std::span<std::byte> into, const Progress& progress) {
    const auto share = [&](std::size_t bytes) { return double(bytes) / double(into.size()); };
    for (std::size_t done = 0; done < into.size();) {
        const std::size_t length = nextLength(progress.part(share(done), share(done)));
        if (length > into.size() - done)
            throw Error("it holds more than its header says");
        read(into.subspan(done, length), progress.part(share(done), share(done + length)));
        done += length;
    }
}

} // namespace lucida
