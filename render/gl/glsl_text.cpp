#include "render/gl/glsl_text.h"

#include "core/base/text.h"

#include <algorithm>
#include <cctype>

namespace lucida {

std::string withoutComments(std::string_view code) {
    std::string text(code);
    for (std::size_t at = text.find('/'); at != std::string::npos && at + 1 < text.size();
         at = text.find('/', at + 1)) {
        const bool block = text[at + 1] == '*';
        if (!block && text[at + 1] != '/')
            continue;
        const std::size_t close = text.find(block ? "*/" : "\n", at + 2);
        const std::size_t end = close == std::string::npos ? text.size() : close + (block ? 2 : 0);
        std::replace_if(
            &text[at], text.data() + end, [](char c) { return c != '\n'; }, ' ');
    }
    return text;
}

std::set<std::string> declaredNames(std::string_view code) {
    const std::string text = withoutComments(code);
    const auto inWord = [](unsigned char c) { return std::isalnum(c) != 0 || c == '_'; };
    std::set<std::string> names;
    std::string word;
    int wordsInARow = 0;
    int depth = 0;
    for (std::size_t at = 0; at < text.size(); ++at) {
        const char c = text[at];
        if (c == '#') {
            at = std::min(text.find('\n', at), text.size());
        } else if (inWord(c)) {
            const auto end =
                std::find_if_not(text.begin() + std::ptrdiff_t(at), text.end(), inWord);
            word.assign(text.begin() + std::ptrdiff_t(at), end);
            at += word.size() - 1;
            ++wordsInARow;
        } else if (c != ' ' && c != '\n') {
            // A name comes after its type, and before one of these.
            if (depth == 0 && wordsInARow > 1 &&
                std::string_view("(;=[{").find(c) != std::string::npos)
                names.insert(word);
            depth += c == '(' || c == '{' ? 1 : c == ')' || c == '}' ? -1 : 0;
            wordsInARow = 0;
        }
    }
    return names;
}

std::vector<UniformLine> plainUniforms(std::string_view code) {
    constexpr std::string_view keyword = "\nuniform ";
    std::vector<UniformLine> lines;
    for (std::size_t at = code.find(keyword); at != std::string::npos;
         at = code.find(keyword, at + 1)) {
        const std::vector<std::string_view> words =
            split(code.substr(at, code.find(';', at) - at), " [");
        const std::string type(words.at(1));
        const std::string extent = words.size() > 3 ? "[" + std::string(words[3]) : "";
        const bool isShort = extent == "[3]" || (extent == "[9]" && type == "vec3");
        if (type.find("sampler") == std::string::npos && (extent.empty() || isShort))
            lines.push_back({at + 1, type, std::string(words.at(2)), extent});
    }
    return lines;
}

} // namespace lucida
