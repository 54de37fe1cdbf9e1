// The failures that users can cause and mend. Their messages are shown as they are.
#pragma once

#include <stdexcept>
#include <string>

namespace lucida {

/// Something given cannot be used. The message is the cause, in lower case with no full stop.
class Error : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// An Error that already names its file.
class FileError : public Error {
public:
    FileError(const std::string& file, const std::string& cause) : Error(file + ": " + cause) {}
};

/// A key, value or flag that makes no sense whatever the files hold.
class UsageError : public Error {
public:
    using Error::Error;
};

/// Runs `work`, and rethrows any Error or failed allocation as a FileError that names `file`.
template <class Work>
auto blameFile(const std::string& file, Work&& work) {
    try {
        return work();
    } catch (const Error& error) {
        throw FileError(file, error.what());
    } catch (const std::bad_alloc&) {
        throw FileError(file, "there is not enough memory to open it");
    }
}

} // namespace lucida
