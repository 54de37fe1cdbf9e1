#include "app/commands/manual.h"

#include "core/base/embedded_file.h"
#include "core/base/text.h"
#include "core/scene/node_kinds.h"
#include "samples/composed.h"
#include "samples/samples.h"

#include <fmt/core.h>

#include <algorithm>
#include <span>

namespace lucida {

std::span<const EmbeddedFile> embeddedTemplates();

namespace {

/// One of app/templates, with each @NAME@ filled in.
std::string filledIn(std::string_view name, const std::map<std::string, std::string>& fields) {
    std::string text(std::ranges::find(embeddedTemplates(), name, &EmbeddedFile::name)->contents);
    for (const auto& [field, value] : fields)
        text.replace(text.find('@' + field + '@'), field.size() + 2, value);
    return text;
}

std::string inRoff(std::string_view text) {
    std::string escaped = "\\&";
    for (const char letter : text)
        escaped += letter == '-' ? "\\-" : letter == '\\' ? "\\e" : std::string(1, letter);
    return escaped;
}

std::string listOfFlags(const CommandOutline& command, const CommandOutline* above) {
    std::string list;
    for (const CommandOutline::Flag& flag : command.flags)
        if (!above ||
            std::ranges::count(above->flags, flag.names, &CommandOutline::Flag::names) == 0)
            list += fmt::format(".TP\n\\fB{}\\fR \\fI{}\\fR\n{}.\n", inRoff(flag.names),
                                inRoff(flag.shape), inRoff(flag.help));
    return list;
}

std::string wordsOfFlags(const CommandOutline& command) {
    std::string words;
    for (const CommandOutline::Flag& flag : command.flags)
        words += flag.names + " ";
    std::ranges::replace(words, ',', ' ');
    return words;
}

std::vector<std::string> builtInSources() {
    std::vector<std::string> all;
    for (const Sample& sample : samples())
        all.push_back(sample.source().location);
    for (const ComposedSample& sample : composedSamples())
        all.push_back(sample.source.location);
    return all;
}

} // namespace

std::string manualPage(const CommandOutline& program) {
    std::string commands;
    for (const CommandOutline& command : program.commands)
        commands += fmt::format(".SS lucida {}\n{}.\n{}", command.name, inRoff(command.help),
                                listOfFlags(command, &program));
    return filledIn("lucida.1", {{"VERSION", LUCIDA_VERSION},
                                 {"FLAGS", listOfFlags(program, nullptr)},
                                 {"COMMANDS", commands},
                                 {"SAMPLES", inRoff(joined(builtInSources(), ", "))}});
}

std::string bashCompletion(const CommandOutline& program) {
    std::vector<std::string> names;
    std::string cases;
    for (const CommandOutline& command : program.commands) {
        names.push_back(command.name);
        cases += fmt::format("        {}) flags='{}' ;;\n", command.name, wordsOfFlags(command));
    }
    std::vector<std::string> keys;
    for (const PropertySpec* property : allProperties()) {
        keys.push_back(property->key + "=");
        for (const std::string& choice : property->type == PropertyType::Flag
                                             ? std::vector<std::string>{"true", "false"}
                                             : property->choices)
            if (choice.find_first_of(" '") == std::string::npos)
                keys.push_back(property->key + "=" + choice);
    }
    return filledIn("lucida.bash", {{"COMMANDS", joined(names, " ")},
                                    {"FLAGS", wordsOfFlags(program)},
                                    {"CASES", cases},
                                    {"SETTINGS", joined(keys, " ")},
                                    {"SAMPLES", joined(builtInSources(), " ")}});
}

} // namespace lucida
