#include "app/window/column_dialog.h"

#include "core/base/text.h"
#include "core/io/scattered/scattered_reader.h"
#include "widgets/common/controls.h"
#include "widgets/common/convert.h"
#include "widgets/common/number_field.h"

#include <QCheckBox>
#include <QComboBox>
#include <QDialog>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QPushButton>

#include <set>

namespace lucida {

std::map<std::string, std::string> askForColumns(QWidget* parent, const Source& source,
                                                 const ColumnChoice& columns) {
    QDialog dialog(parent);
    dialog.setWindowTitle("Open Scattered Samples");
    auto* form = new QFormLayout(&dialog);
    QLabel* about = makeLabel("The rows of “" + toQt(displayName(source)) +
                              "” are interpolated into a volume.");
    about->setWordWrap(true);
    form->addRow(about);
    std::array<QComboBox*, 4> boxes{};
    for (std::size_t i = 0; i < boxes.size(); ++i) {
        const char* const role = std::array{"X", "Y", "Z", "Value"}[i];
        boxes[i] = new QComboBox;
        boxes[i]->setObjectName(role);
        for (const std::string& name : columns.names)
            boxes[i]->addItem(toQt(name).left(60));
        boxes[i]->setCurrentIndex(int(columns.chosen[i]));
        form->addRow(role, boxes[i]);
    }
    auto* grid = new NumberField({2, scattered_option::largestGrid});
    grid->setValue(scattered_option::usualGrid);
    form->addRow("Voxels on the longest side", grid);
    auto* bounded = new QCheckBox("Stay between");
    bounded->setToolTip("Without this, the volume stays between the least and the greatest sample");
    const std::array bounds{new NumberField, new NumberField};
    auto* row = new QHBoxLayout;
    for (NumberField* field : bounds) {
        field->setValue(field == bounds[0] ? 0 : 100);
        field->setEnabled(false);
        QObject::connect(bounded, &QCheckBox::toggled, field, &QWidget::setEnabled);
        row->addWidget(field);
    }
    form->addRow(bounded, row);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Open | QDialogButtonBox::Cancel);
    form->addRow(buttons);
    for (const QComboBox* box : boxes)
        QObject::connect(box, &QComboBox::currentIndexChanged, buttons, [=] {
            const std::set axes{boxes[0]->currentIndex(), boxes[1]->currentIndex(),
                                boxes[2]->currentIndex()};
            buttons->button(QDialogButtonBox::Open)->setEnabled(axes.size() == 3);
        });
    QObject::connect(buttons, &QDialogButtonBox::accepted, &dialog, &QDialog::accept);
    QObject::connect(buttons, &QDialogButtonBox::rejected, &dialog, &QDialog::reject);
    if (!dialog.exec())
        return {};

    std::vector<std::string> numbers;
    for (const QComboBox* box : boxes)
        numbers.push_back(std::to_string(box->currentIndex() + 1));
    std::map<std::string, std::string> options{
        {scattered_option::columns, joined(numbers, ",")},
        {scattered_option::grid, formatNumber(grid->value())}};
    if (bounded->isChecked())
        options[scattered_option::bounds] =
            formatNumber(bounds[0]->value(), 15) + "," + formatNumber(bounds[1]->value(), 15);
    return options;
}

} // namespace lucida
