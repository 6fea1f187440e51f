#include "app/inspectors/sound/voice_table.h"

#include "app/inspectors/number_text.h"
#include "editor/colours.h"

#include <QGuiApplication>
#include <QKeyEvent>
#include <QPainter>

#include <cmath>

namespace dai::app {
namespace {

using Cell = CellPainter::Cell;

constexpr double highestNamedPitch = 135;  // Of 20 kHz.

bool isSwitch(const QModelIndex& index) {
    return index.column() == VoiceModel::mute || index.column() == VoiceModel::solo;
}

QString sideWords(unsigned source) {
    if (source == 0)
        return VoiceModel::tr("left");
    return source == 2 ? VoiceModel::tr("right") : VoiceModel::tr("both sides");
}

QString noteWords(const Voice& voice) {
    if (!voice.period || pitchOf(*voice.period) > highestNamedPitch)
        return {};
    const double pitch = pitchOf(*voice.period);
    const long cents = std::lround(100 * (pitch - std::round(pitch)));
    const QString sign = cents < 0 ? QStringLiteral("−") : cents > 0 ? "+" : "±";
    return noteName(pitch) + '\n' + VoiceModel::tr("%1%2 ct").arg(sign).arg(std::abs(cents));
}

QString pitchWords(const Voice& voice) {
    if (voice.noise)
        return {};
    if (!voice.period)
        return VoiceModel::tr("stopped");
    const double hertz = frequencyOf(*voice.period);
    return (hertz < 10'000 ? VoiceModel::tr("%1 Hz").arg(hertz, 0, 'f', 1)
                           : VoiceModel::tr("%1 kHz").arg(hertz / 1000, 0, 'f', 1)) +
           '\n' + VoiceModel::tr("period %1").arg(*voice.period);
}

QString waveWords(const Voice& voice, const Oscilloscope::Trace& trace) {
    if (trace.empty())
        return VoiceModel::tr("silence");
    if (voice.noise)
        return VoiceModel::tr("white noise");
    if (!voice.period)
        return VoiceModel::tr("made by the program, not the counter");
    return voice.pulses ? VoiceModel::tr("narrow pulses") : VoiceModel::tr("square wave");
}

/// As the statement that would make it, and then where it has got to.
QString envelopeWords(const Voice& voice) {
    if (!voice.envelope)
        return voice.sounding() ? VoiceModel::tr("none: set directly") : QString();
    const Envelope& envelope = *voice.envelope;
    QString words = envelope.number ? QStringLiteral("ENVELOPE %1 ").arg(*envelope.number)
                                    : VoiceModel::tr("At %1: ").arg(hexWord(envelope.address));
    for (const Envelope::Level& level : envelope.levels)
        words += QStringLiteral("%1,%2;").arg(level.value).arg(level.steps);
    if (envelope.held)
        words += QString::number(*envelope.held);
    return words + '\n' +
           (envelope.held && envelope.position == envelope.length()
                ? VoiceModel::tr("Holding level %1").arg(*envelope.held)
                : VoiceModel::tr("At level %1, step %2 of %3")
                      .arg(envelope.level())
                      .arg(envelope.position + 1)
                      .arg(envelope.length()));
}

QString effectWords(const Voice& voice) {
    QStringList words;
    if (voice.tremolo)
        words << VoiceModel::tr("tremolo");
    if (voice.glidingTo)
        words << VoiceModel::tr("glide to %1").arg(noteName(pitchOf(*voice.glidingTo)));
    return words.join('\n');
}

QColor washOf(QColor colour, int alpha) {
    colour.setAlpha(alpha);
    return colour;
}

/// The first line in the painter's pen, and the second faintly.
void paintTwoLines(const Cell& cell, const QRect& area, const QString& text, bool bold) {
    const QStringList lines = text.split('\n');
    const int half = area.height() / 2;
    const QFont usual = cell.painter.font();
    QFont first = usual;
    first.setBold(bold);
    cell.painter.setFont(first);
    cell.write(lines.size() > 1 ? area.adjusted(0, 0, 0, -half) : area, lines[0]);
    cell.painter.setFont(usual);
    if (cell.index.column() != VoiceModel::effects)
        cell.painter.setPen(cell.colours.faint);
    cell.write(area.adjusted(0, half, 0, 0), lines.value(1));
}

void paintSwitch(const Cell& cell) {
    const bool on = cell.index.data(Qt::CheckStateRole).toInt() == Qt::Checked;
    const bool mute = cell.index.column() == VoiceModel::mute;
    const QColor lit = mute ? cell.colours.error : cell.colours.warning;
    QRectF box(0, 0, 19, 19);
    box.moveCenter(QRectF(cell.area).center().toPoint());
    QPainter& painter = cell.painter;
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(on ? lit : washOf(cell.colours.text, 70));
    painter.setBrush(on ? lit : cell.colours.paper);
    painter.drawRoundedRect(box, 3, 3);
    painter.setPen(on ? cell.colours.paper : cell.colours.faint);
    painter.drawText(box, Qt::AlignCenter, mute ? VoiceModel::tr("M") : VoiceModel::tr("S"));
}

void paintVolume(const Cell& cell, int volume, const QColor& colour) {
    const int half = cell.area.height() / 2, step = std::max(cell.area.width() / loudestVolume, 1);
    cell.write(cell.area.adjusted(0, 0, 0, -half), QString::number(volume));
    for (int bar = 0; bar < loudestVolume; ++bar)
        cell.painter.fillRect(cell.area.left() + bar * step, cell.area.top() + half + 3, step - 1,
                              half - 6, bar < volume ? colour : washOf(cell.colours.text, 35));
}

void paintEnvelope(const Cell& cell, const Envelope& envelope, const QColor& colour) {
    QPainter& painter = cell.painter;
    const int side = painter.fontMetrics().horizontalAdvance('0') + 5;
    const QRect plot = cell.area.adjusted(side, 2, -side - 2, -2);
    painter.setPen(cell.colours.faint);
    cell.write(cell.area, envelope.number ? QString::number(*envelope.number) : QString());
    cell.write(cell.area, envelope.held ? QStringLiteral("→") : QStringLiteral("↺"),
               Qt::AlignRight);

    // The held level has no length, and is given a share of the width.
    std::vector<Envelope::Level> levels = envelope.levels;
    const int heldSteps = envelope.held ? std::max(envelope.length() / 5, 1) : 0;
    if (envelope.held)
        levels.push_back({*envelope.held, heldSteps});
    const int total = std::max(envelope.length() + heldSteps, 1);
    const auto xOf = [&](int step) { return plot.left() + step * plot.width() / total; };
    const auto yOf = [&](int level) {
        return plot.bottom() - level * (plot.height() - 1) / Envelope::highestLevel;
    };
    const bool holding = envelope.held && envelope.position == envelope.length();
    const int playhead = holding ? plot.right() : xOf(envelope.position);

    QPolygon outline;
    int step = 0;
    for (const Envelope::Level& level : levels) {
        const QRect bar(QPoint(xOf(step), yOf(level.value)),
                        QPoint(xOf(step + level.steps) - 1, plot.bottom()));
        step += level.steps;
        outline << bar.topLeft() << QPoint(xOf(step), bar.top());
        painter.fillRect(bar, washOf(colour, 35));
        painter.fillRect(bar & QRect(plot.topLeft(), QPoint(playhead, plot.bottom())),
                         washOf(colour, 70));
    }
    painter.setPen(colour);
    painter.drawPolyline(outline);
    painter.fillRect(playhead, plot.top(), 1, plot.height(), cell.colours.text);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(Qt::NoPen);
    painter.setBrush(cell.colours.text);
    painter.drawEllipse(QPointF(playhead + 0.5, yOf(envelope.level()) + 0.5), 2.5, 2.5);
}

bool paintVoiceCell(const VoiceModel& model, const Cell& cell) {
    const auto source = static_cast<unsigned>(cell.index.row());
    const Voice& voice = model.voice(source);
    const QColor colour =
        model.heard(source) ? sourceColour(source, QGuiApplication::palette()) : cell.colours.faint;
    const QString text = cell.index.data().toString();
    if (!voice.sounding())
        cell.painter.setPen(cell.colours.faint);
    switch (cell.index.column()) {
    case VoiceModel::source:
        cell.painter.fillRect(cell.area.left(), cell.area.top() + 1, 4, cell.area.height() - 2,
                              colour);
        cell.painter.setPen(cell.colours.text);
        paintTwoLines(cell, cell.area.adjusted(9, 0, 0, 0), text, false);
        break;
    case VoiceModel::mute:
    case VoiceModel::solo: paintSwitch(cell); break;
    case VoiceModel::wave:
        Oscilloscope::paint(cell.painter, cell.area, model.trace(source), colour);
        break;
    case VoiceModel::volume: paintVolume(cell, voice.volume, colour); break;
    case VoiceModel::envelope:
        cell.painter.setPen(cell.colours.faint);
        if (!voice.envelope)
            return false;
        paintEnvelope(cell, *voice.envelope, colour);
        break;
    default: paintTwoLines(cell, cell.area, text, cell.index.column() == VoiceModel::note);
    }
    return true;
}

}  // namespace

VoiceModel::VoiceModel(std::function<void()> mixChanged, QObject* parent)
    : LiveModel({{tr("Source")},
                 {tr("Mute")},
                 {tr("Solo")},
                 {tr("Wave")},
                 {tr("Note")},
                 {tr("Frequency")},
                 {tr("Volume")},
                 {tr("Envelope")},
                 {tr("Effects")}},
                parent),
      mixChanged_(std::move(mixChanged)) {
    replaceRows(std::vector<Row>(machine::soundSourceCount));
}

void VoiceModel::show(const qt::Frame& frame, const Voices& voices) {
    oscilloscope_.take(frame);
    const Voices before = std::exchange(voices_, voices);
    std::vector<Row> rows;
    for (unsigned number = 0; number < voices.size(); ++number) {
        const Voice& each = voices[number];
        const auto row = static_cast<int>(number);
        if (auto trace = oscilloscope_.trace(number); trace != traces_[number]) {
            traces_[number] = std::move(trace);
            emit dataChanged(index(row, wave), index(row, wave));
        }
        if (each.sounding() != before[number].sounding())
            emit dataChanged(index(row, note), index(row, effects));
        rows.push_back({sourceName(number) + '\n' + sideWords(number), QString(), QString(),
                        waveWords(each, traces_[number]), noteWords(each), pitchWords(each),
                        QString::number(each.volume), envelopeWords(each), effectWords(each)});
    }
    setRows(std::move(rows), frame);
}

bool VoiceModel::heard(unsigned number) const {
    return std::ranges::count(solo_, true) > 0 ? solo_[number] : !muted_[number];
}

Qt::ItemFlags VoiceModel::flags(const QModelIndex& index) const {
    return LiveModel::flags(index).setFlag(Qt::ItemIsUserCheckable, isSwitch(index));
}

QVariant VoiceModel::data(const QModelIndex& index, int role) const {
    if (!isSwitch(index))
        return LiveModel::data(index, role);
    const auto number = static_cast<unsigned>(index.row());
    if (role == Qt::CheckStateRole)
        return (index.column() == mute ? muted_ : solo_)[number] ? Qt::Checked : Qt::Unchecked;
    if (role == Qt::ToolTipRole || role == Qt::AccessibleTextRole)
        return (index.column() == mute ? tr("Mute %1 (M)") : tr("Hear %1 alone (S)"))
            .arg(sourceName(number));
    return {};
}

bool VoiceModel::setData(const QModelIndex& index, const QVariant& value, int role) {
    if (role != Qt::CheckStateRole || !isSwitch(index))
        return false;
    (index.column() == mute ? muted_ : solo_)[static_cast<unsigned>(index.row())] =
        value.toInt() == Qt::Checked;
    emit dataChanged(this->index(0, 0), this->index(rowCount() - 1, effects));
    mixChanged_();
    return true;
}

VoiceTable::VoiceTable(VoiceModel& model)
    : PaintedTable(
          model, tr("Sound channels"),
          [&model](const Cell& cell) { return paintVoiceCell(model, cell); }, 2) {
    setObjectName("sound/voices");
    fitColumns(
        {"00both sides", "M", "S", {}, "−50 ct", "period 65536", "0000000", {}, "glide to G♯4"});
}

bool VoiceTable::toggle(const QModelIndex& index) {
    const bool on = index.data(Qt::CheckStateRole).toInt() == Qt::Checked;
    return model()->setData(index, on ? Qt::Unchecked : Qt::Checked, Qt::CheckStateRole);
}

void VoiceTable::keyPressEvent(QKeyEvent* event) {
    QModelIndex cell;
    if (event->key() == Qt::Key_M || event->key() == Qt::Key_S)
        cell = currentIndex().siblingAtColumn(event->key() == Qt::Key_M ? VoiceModel::mute
                                                                        : VoiceModel::solo);
    else if (event->key() == Qt::Key_Space)
        cell = currentIndex();
    if (!toggle(cell))
        PaintedTable::keyPressEvent(event);
}

void VoiceTable::mousePressEvent(QMouseEvent* event) {
    if (event->button() != Qt::LeftButton || !toggle(indexAt(event->position().toPoint())))
        PaintedTable::mousePressEvent(event);
}

}  // namespace dai::app
