// Runs the real program, or any other, and collects what it did.
#pragma once

#include "tests/support/files.h"

#include <map>

namespace lucida::test {

struct Outcome {
    int status = 0; ///< 128 and the signal's number if one ended it.
    std::string out;
    std::string err;
    double peakBytes = 0; ///< Resident.
};

struct Conditions {
    /// Changes to the environment. An empty value removes the variable.
    std::map<std::string, std::string> environment{};
    std::size_t memoryCap = 0;   ///< On the address space.
    std::size_t fileSizeCap = 0; ///< Writes past it fail, as they do on a full disk.
    unsigned secondsCap = 240;
};

class Process {
public:
    explicit Process(const std::vector<std::string>& command, const Conditions& conditions = {});
    Process(const Process&) = delete;
    Process& operator=(const Process&) = delete;
    ~Process();

    Outcome wait();
    Outcome kill();

private:
    TempFolder streams_;
    int id_ = 0;
};

std::string lucidaProgram();

/// With no display.
Outcome runLucida(std::vector<std::string> arguments, Conditions conditions = {});

/// The command that starts so many ranks of it on this machine, whoever runs the tests.
std::vector<std::string> underMpi(int ranks, const std::vector<std::string>& arguments);

} // namespace lucida::test
