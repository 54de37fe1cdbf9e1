// The parts of a window that its commands work with.
#pragma once

#include "app/window/work_area.h"
#include "widgets/common/message_bar.h"
#include "widgets/common/task_bar.h"

namespace lucida {

struct Shell {
    Workbench& workbench;
    WorkArea& area;
    TaskBar& tasks;
    MessageBar& messages;

    Document& document() const { return workbench.document; }
    QWidget* window() const { return area.window(); }
};

} // namespace lucida
