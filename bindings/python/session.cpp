// One call's link between the thread that computes and the one that waits: the stop token, the
// progress and the notes. No thread of the library ever touches Python.
#include <mutex>
#include <sstream>

#include "bindings/commands/progress_text.hpp"
#include "bindings/commands/table.hpp"
#include "bindings/python/crossing.hpp"

namespace gbmod::python {
namespace {

using namespace table;

class Session {
public:
    void cancel() { stop_.request_stop(); }

    std::optional<Progress> progress() {
        const std::lock_guard lock(mutex_);
        return progress_;
    }
    std::vector<std::string> take_notes() {
        const std::lock_guard lock(mutex_);
        return std::exchange(notes_, {});
    }

    Ideal parse(const nb::bytes& text, std::string source, std::string header,
                const std::optional<std::string>& order,
                std::optional<std::uint64_t> characteristic, std::optional<Ring> defaults) {
        const std::string_view bytes(text.c_str(), text.size());
        const Unlocked unlocked;
        return parse_ideal(bytes,
                           {.source = std::move(source),
                            .order = order ? std::optional(Order::parse(*order)) : std::nullopt,
                            .characteristic = characteristic,
                            .defaults = std::move(defaults),
                            .note = notes(),
                            .header = std::move(header)});
    }

    Answer answer(Arguments arguments, std::optional<Ideal> system, std::optional<Ideal> other,
                  std::vector<Fraction> polynomials, std::optional<Basis> basis) {
        arguments.on_note = notes();
        arguments.engine.stop = stop_.get_token();
        arguments.engine.progress = [this](const Progress& progress) {
            const std::lock_guard lock(mutex_);
            progress_ = progress;
        };
        return run(arguments,
                   {std::move(system), std::move(other), std::move(polynomials), std::move(basis)});
    }

    template <class Value>
    std::string text(const Value& value, const std::string& format, bool monic, bool statistics,
                     unsigned threads) const {
        std::ostringstream out;
        out.exceptions(std::ios::badbit);
        write(out, value, {format_named(format), monic, statistics, threads, stop_.get_token()});
        return std::move(out).str();
    }

private:
    NoteHandler notes() {
        return [this](const std::string& text) {
            const std::lock_guard lock(mutex_);
            notes_.push_back(text);
        };
    }

    std::stop_source stop_;
    std::mutex mutex_;
    std::optional<Progress> progress_;
    std::vector<std::string> notes_;
};

void bind_table(nb::module_& module) {
    static constexpr std::array kinds{"flag",        "number",  "limit", "choice", "word",
                                      "path",        "numbers", "names", "words",  "polynomial",
                                      "polynomials", "system",  "list"};
    static_assert(kinds.size() == std::size_t(Kind::list) + 1);
    nb::class_<Option>(module, "Option")
        .def_ro("name", &Option::name)
        .def_prop_ro("kind",
                     [](const Option& option) { return kinds.at(std::size_t(option.kind)); })
        .def_ro("preset", &Option::preset)
        .def_ro("choices", &Option::choices);
    nb::class_<Command>(module, "Command")
        .def_ro("name", &Command::name)
        .def_ro("options", &Command::options);
    module.def("entries", entries, nb::rv_policy::reference);
    nb::class_<Arguments>(module, "Arguments")
        .def(nb::init<const Command&>())
        // A path need not be UTF-8.
        .def("give",
             [](Arguments& arguments, const Option& option, const nb::bytes& word) {
                 arguments.give(option, {word.c_str(), word.size()});
             })
        .def("check", &Arguments::check)
        .def("defaults_from", defaults_from, WithoutGil())
        .def_rw("spares_components", &Arguments::spares_components)
        .def_ro("timeout", &Arguments::timeout)
        .def_ro("max_memory", &Arguments::max_memory);
}

}  // namespace

void bind_session(nb::module_& module) {
    bind_table(module);
    nb::class_<Progress>(module, "Progress", "Where a computation stands.")
        .def_ro("phase", &Progress::phase)
        .def_ro("degree", &Progress::degree)
        .def_ro("rows", &Progress::rows)
        .def_ro("columns", &Progress::columns)
        .def_ro("primes", &Progress::primes)
        .def_ro("lifted", &Progress::lifted)
        .def_ro("coefficient_bits", &Progress::coefficient_bits)
        .def("__str__", describe);

    const nb::arg any = nb::arg();
    const auto or_none = nb::arg().none();
    nb::class_<Session>(module, "Session")
        .def(nb::init<>())
        .def("cancel", &Session::cancel)
        .def("progress", &Session::progress)
        .def("take_notes", &Session::take_notes)
        .def("parse", &Session::parse, any, any, any, or_none, or_none, or_none)
        .def("answer", &Session::answer, any, or_none, or_none, any, or_none, WithoutGil())
        .def("text", &Session::text<Basis>, WithoutGil())
        .def("text", &Session::text<Ideal>, WithoutGil())
        .def("text", &Session::text<Solutions>, WithoutGil())
        .def("text", &Session::text<Decomposition>, WithoutGil());
}

}  // namespace gbmod::python
