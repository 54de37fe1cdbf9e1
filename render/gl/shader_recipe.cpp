#include "render/gl/shader_recipe.h"

#include "core/base/embedded_file.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <span>
#include <stdexcept>

namespace lucida {

std::span<const EmbeddedFile> embeddedShaders();

namespace {

/// Expands `#include "name"`. A file is taken once, however often it is asked for.
void append(std::string& source, std::string_view name, std::set<std::string_view>& included) {
    if (!included.insert(name).second)
        return;
    const std::span<const EmbeddedFile> files = embeddedShaders();
    const auto file = std::ranges::find(files, name, &EmbeddedFile::name);
    if (file == files.end())
        throw std::logic_error(fmt::format("there is no shader file {}", name));
    const auto number = file - files.begin();

    constexpr std::string_view directive = "#include \"";
    source += fmt::format("#line 1 {}\n", number);
    std::string_view rest = file->contents;
    for (int line = 1; !rest.empty(); ++line) {
        const std::string_view text =
            rest.substr(0, std::min(rest.find('\n'), rest.size() - 1) + 1);
        rest.remove_prefix(text.size());
        if (text.starts_with(directive)) {
            append(source, text.substr(0, text.rfind('"')).substr(directive.size()), included);
            source += fmt::format("#line {} {}\n", line + 1, number);
        } else {
            source += text;
        }
    }
}

std::string assemble(const std::vector<std::string>& names,
                     const std::vector<std::string>& defines) {
    std::string source = "#version 450 core\n";
    for (const std::string& define : defines)
        source += "#define " + define + "\n";
    std::set<std::string_view> included;
    for (const std::string& name : names)
        append(source, name, included);
    return source;
}

} // namespace

std::string ShaderRecipe::vertexSource() const {
    return assemble({vertex}, defines);
}

std::string ShaderRecipe::fragmentSource() const {
    return assemble(fragment, defines);
}

std::string shaderFileLegend() {
    std::string legend;
    int number = 0;
    for (const EmbeddedFile& file : embeddedShaders())
        legend += fmt::format("{}: {}\n", number++, file.name);
    return legend;
}

} // namespace lucida
