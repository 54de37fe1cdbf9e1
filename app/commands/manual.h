// The manual page and the shell's completions, written from the flags as they are declared.
#pragma once

#include <string>
#include <vector>

namespace lucida {

struct CommandOutline {
    struct Flag {
        std::string names; ///< Separated by commas.
        std::string shape; ///< Of its value, if it takes one.
        std::string help;
    };

    std::string name;
    std::string help;
    std::vector<Flag> flags{};
    std::vector<CommandOutline> commands{};
};

std::string manualPage(const CommandOutline& program);
std::string bashCompletion(const CommandOutline& program);

} // namespace lucida
