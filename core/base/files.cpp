#include "core/base/files.h"

#include "core/base/bytes.h"
#include "core/base/error.h"
#include "core/base/text.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <random>

namespace lucida {
namespace {

std::string systemReason() {
    return lowerCase(std::generic_category().message(errno));
}

class Descriptor {
public:
    Descriptor(const Path& path, int flags) : number_(open(path.c_str(), flags | O_CLOEXEC, 0666)) {
        if (number_ < 0)
            throw Error(systemReason());
    }
    Descriptor(const Descriptor&) = delete;
    Descriptor& operator=(const Descriptor&) = delete;
    ~Descriptor() { close(number_); }

    int number() const { return number_; }

    void writeAll(std::string_view contents) const {
        while (!contents.empty()) {
            const ssize_t written = write(number_, contents.data(), contents.size());
            if (written < 0 && errno != EINTR)
                throw Error(systemReason());
            contents.remove_prefix(std::size_t(std::max<ssize_t>(written, 0)));
        }
    }

private:
    int number_;
};

void replaceFile(const Path& target, const struct stat* old, std::string_view contents) {
    const Path temporary =
        target.parent_path() / fmt::format(".lucida-{:08x}.part", std::random_device()());
    const Descriptor file(temporary, O_WRONLY | O_CREAT | O_EXCL);
    try {
        if (old)
            fchmod(file.number(), old->st_mode & 07777U);
        file.writeAll(contents);
        if (fsync(file.number()) != 0 || rename(temporary.c_str(), target.c_str()) != 0)
            throw Error(systemReason());
    } catch (const Error&) {
        unlink(temporary.c_str());
        throw;
    }
}

} // namespace

std::string readFileStart(const Path& path, std::size_t count) {
    // Without O_NONBLOCK, opening a named pipe would wait for ever.
    const Descriptor file(path, O_RDONLY | O_NONBLOCK);
    struct stat status {};
    fstat(file.number(), &status);
    if (!S_ISREG(status.st_mode))
        throw Error(S_ISDIR(status.st_mode) ? "it is a folder" : "it is not an ordinary file");
    std::string bytes(std::min(count, std::size_t(status.st_size)), '\0');
    std::size_t done = 0;
    while (done < bytes.size()) {
        const ssize_t got = read(file.number(), &bytes[done], bytes.size() - done);
        if (got < 0 && errno != EINTR)
            throw Error(systemReason());
        if (got == 0)
            break;
        done += std::size_t(std::max<ssize_t>(got, 0));
    }
    bytes.resize(done);
    return bytes;
}

std::string readWholeFile(const Path& path, double growth) {
    std::error_code failure;
    const std::uintmax_t size = is_regular_file(path, failure) ? file_size(path, failure) : 0;
    requireMemory(growth * double(size));
    return readFileStart(path, size);
}

std::string readTextFile(const Path& path) {
    std::error_code failure;
    const std::uintmax_t size = std::filesystem::file_size(path, failure);
    if (!failure && size > maxTextFileBytes)
        throw Error(fmt::format("it holds {}, and the limit for a text file is {}",
                                formatBytes(double(size)), formatBytes(maxTextFileBytes)));
    return decodeText(readFileStart(path, maxTextFileBytes));
}

void writeFileAtomically(const Path& path, std::string_view contents) {
    try {
        struct stat old {};
        if (stat(path.c_str(), &old) != 0)
            replaceFile(path, nullptr, contents);
        else if (!S_ISREG(old.st_mode)) // A pipe or a terminal is written to, never replaced.
            Descriptor(path, O_WRONLY).writeAll(contents);
        else if (access(path.c_str(), W_OK) != 0)
            throw Error(systemReason());
        else // Through a symbolic link, it is the file that changes and not the link.
            replaceFile(std::filesystem::canonical(path), &old, contents);
    } catch (const Error& error) {
        throw FileError(path.string(), std::string("cannot be written: ") + error.what());
    }
}

Path userFolder(const char* variable, const char* belowHome) {
    if (const char* given = std::getenv(variable); given && *given == '/')
        return Path(given) / "lucida";
    const char* home = std::getenv("HOME");
    return Path(home ? home : "/") / belowHome / "lucida";
}

Path userDataFolder() {
    return userFolder("XDG_DATA_HOME", ".local/share");
}

bool hasSuffix(const Path& path, std::string_view suffix) {
    return lowerCase(path.filename().string()).ends_with(suffix);
}

std::optional<std::string> numberedName(std::string_view pattern, std::int64_t number) {
    for (auto at = pattern.find('%'); at != std::string::npos; at = pattern.find('%', at + 1)) {
        const std::size_t letter = pattern.find_first_not_of("0123456789.", at + 1);
        if (letter == std::string::npos || (pattern[letter] != 'd' && pattern[letter] != 'u'))
            continue;
        const std::string_view flags = pattern.substr(at + 1, letter - at - 1);
        const double width = parseNumber(flags.substr(flags.find('.') + 1)).value_or(0);
        const bool zeros = flags.starts_with('0') || flags.find('.') != std::string::npos;
        return fmt::format(fmt::runtime(zeros ? "{0}{1:0{2}}{3}" : "{0}{1:{2}}{3}"),
                           pattern.substr(0, at), number, int(std::clamp(width, 1.0, 64.0)),
                           pattern.substr(letter + 1));
    }
    return std::nullopt;
}

} // namespace lucida
