// XML documents, with errors that say where they go wrong.
#pragma once

#include <string_view>

namespace pugi {
class xml_document;
}

namespace lucida {

/// `text` is UTF-8, whatever its declaration says. Throws an Error that gives the line.
void parseXml(std::string_view text, pugi::xml_document& into);

} // namespace lucida
