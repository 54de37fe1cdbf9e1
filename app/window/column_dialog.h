// Asks which columns of a table hold scattered samples, and how they are to be interpolated.
#pragma once

#include "core/io/reader.h"

class QWidget;

namespace lucida {

/// The options of the source, or none if the user cancels.
std::map<std::string, std::string> askForColumns(QWidget* parent, const Source& source,
                                                 const ColumnChoice& columns);

} // namespace lucida
