#include "render/gl/shader_recipe.h"

#include "core/base/embedded_file.h"
#include "render/gl/glsl_text.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <span>
#include <stdexcept>

namespace lucida {

std::span<const EmbeddedFile> embeddedShaders();

namespace {

struct Source {
    explicit Source(const ShaderRecipe& recipe) : snippet(recipe.snippet) {
        for (const std::string& define : recipe.defines)
            text += "#define " + define + "\n";
    }

    /// Expands `#include "name"`. A file is taken once, however often it is asked for.
    void append(std::string_view name) {
        if (!included.insert(name).second)
            return;
        const std::span<const EmbeddedFile> files = embeddedShaders();
        const auto file = std::ranges::find(files, name, &EmbeddedFile::name);
        if (file == files.end())
            throw std::logic_error(fmt::format("there is no shader file {}", name));
        const auto number = file - files.begin();
        constexpr std::string_view directive = "#include \"";
        text += fmt::format("#ifndef {0}\n#define {0}\n#line 1 {1}\n",
                            fmt::format("HAS_{}{}", number, guardSuffix), number);
        std::string_view rest = file->contents;
        for (int line = 1; !rest.empty(); ++line) {
            const std::string_view code =
                rest.substr(0, std::min(rest.find('\n'), rest.size() - 1) + 1);
            rest.remove_prefix(code.size());
            if (code.starts_with("#if"))
                ++conditions;
            else if (code.starts_with("#endif"))
                --conditions;
            if (code.starts_with(directive)) {
                appendWanted(code.substr(0, code.rfind('"')).substr(directive.size()));
                text += fmt::format("#line {} {}\n", line + 1, number);
            } else if (code.starts_with("#include <snippet>")) {
                text += fmt::format("#line 1 {}\n{}\n", files.size(), withoutComments(snippet));
            } else {
                text += code;
            }
        }
        text += "#endif\n";
    }

    /// Within an #if, the preprocessor alone knows whether a file is taken. So it may be
    /// asked for again, and its guard decides.
    void appendWanted(std::string_view name) {
        const std::set<std::string_view> before = included;
        append(name);
        if (conditions > 0)
            included = before;
    }

    void append(const ShaderPart& part, const std::string& suffix) {
        Source own = *this;
        own.text.clear();
        own.guardSuffix = suffix;
        for (const std::string& file : part.files)
            own.append(file);
        const std::set<std::string> names = declaredNames(own.text);
        for (const std::string& name : names)
            text += fmt::format("#define {0} {0}{1}\n", name, suffix);
        for (const std::string& define : part.defines)
            text += "#define " + define + "\n";
        text += own.text;
        for (const std::string& name : names)
            text += "#undef " + name + "\n";
        for (const std::string& define : part.defines)
            text += "#undef " + define.substr(0, define.find_first_of(" (")) + "\n";
    }

    std::string text = "#version 450 core\n";
    std::string_view snippet;
    std::string guardSuffix;
    std::set<std::string_view> included;
    int conditions = 0;
};

} // namespace

std::string ShaderRecipe::vertexSource(bool forwarding) const {
    Source source(*this);
    std::string copies;
    std::set<std::string> seen;
    for (const auto& [at, type, name, extent] : plainUniforms(forwarding ? fragmentSource() : ""))
        if (seen.insert(name).second) {
            source.text += fmt::format("uniform {0} {1}{3}{2};\nflat out {0} {1}{2};\n", type, name,
                                       extent, forwardedSuffix);
            copies += fmt::format(" {0} = {0}{1};", name, forwardedSuffix);
        }
    source.text += "void forwardUniforms() {" + copies + " }\n";
    source.append(vertex);
    return source.text;
}

std::string ShaderRecipe::fragmentSource(bool forwarding) const {
    Source source(*this);
    std::string calls;
    for (const EmbeddedFile& file : embeddedShaders())
        if (!parts.empty() && file.name.starts_with("common/") && file.name.ends_with(".glsl"))
            source.append(file.name);
    for (std::size_t i = 0; i < parts.size(); ++i) {
        source.append(parts[i], partSuffix(i));
        calls += " macro(" + partSuffix(i) + ")";
    }
    source.text += "#define EACH_PART(macro)" + calls + "\n";
    for (const std::string& name : fragment)
        source.append(name);
    constexpr std::string_view input = "flat in"; // As long as the word that it replaces.
    for (const UniformLine& line : plainUniforms(forwarding ? source.text : ""))
        source.text.replace(line.at, input.size(), input);
    return source.text;
}

std::string ShaderRecipe::computeSource() const {
    Source source(*this);
    source.append(compute);
    return source.text;
}

std::string partSuffix(std::size_t part) {
    return "Of" + std::to_string(part);
}

std::string shaderFileLegend() {
    std::string legend;
    int number = 0;
    for (const EmbeddedFile& file : embeddedShaders())
        legend += fmt::format("{}: {}\n", number++, file.name);
    return legend;
}

} // namespace lucida
