// The table of commands, of which the program, C and Python are views. A view fills in Arguments
// and Inputs, calls run(), and presents the Answer.
//
// The library exports gbmod::table for those three alone, and this header is not installed.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <variant>

#include <gbmod/gbmod.hpp>

namespace gbmod::commands {
class Job;
}

namespace gbmod::table {

struct Arguments;

/// What a view must accept for an option. Up to `words` the values reach Arguments as words, and
/// the others are also read into Inputs.
enum class Kind {
    flag,
    number,
    /// A positive number, which may have a unit.
    limit,
    choice,
    word,
    path,
    /// A command line separates these two by commas.
    numbers,
    names,
    /// The option may be repeated.
    words,
    polynomial,
    polynomials,
    system,
    /// A second system, whose missing header lines are those of the first.
    list,
};

struct Option {
    /// Such as "--prove", or "FILE" for an operand.
    std::string name;
    Kind kind;
    std::string help;
    /// What the help calls its value.
    std::string label{};
    /// The word that changes nothing, if there is one.
    std::string preset{};
    std::vector<std::string> choices{};
    /// The names of earlier options that cannot be given with it.
    std::vector<std::string> excludes{};
    /// Throws InputError for a bad word. The shared options also keep its value.
    std::function<void(Arguments&, const std::string&)> take{};
    char letter = 0;
    bool required = false;
    bool advanced = false;
    /// Whether it adds to the answer what no other system's format can hold.
    bool adds_field = false;
};

/// numerator / (1 - t)^poles, where t is no name of the system's.
struct Series {
    Polynomial numerator;
    std::size_t poles = 0;
};

/// A JSON key, a line or block of the text, and an attribute in Python.
struct Field {
    std::string key;
    std::variant<bool, int, mpz_class, Series, Fraction, std::vector<std::string>,
                 std::vector<Polynomial>, std::vector<Fraction>,
                 std::vector<std::vector<Polynomial>>, std::vector<std::vector<Fraction>>>
        value;
    /// Whether the text is just its entries, one a line.
    bool bare = false;
};

struct Answer {
    /// What the library can write by itself. An Ideal is a list that need not be a basis.
    std::variant<std::monostate, Basis, Ideal, Verdict, Decomposition, Solutions> whole{};
    std::vector<Field> fields{};
    /// What such a list may lack.
    std::string caveat{};
    Statistics statistics{};
    /// False if the command asks a question, and the answer is no.
    bool yes = true;
    /// Whether it was verified exactly, and so does not rest on the way that it was found.
    bool certified = false;
    /// run() sets these two, if the command reads a system.
    std::optional<Status> status{};
    std::optional<Ideal> system{};
};

/// If it applies, these options have no effect. An empty reason says that they have one.
struct Rule {
    std::vector<std::string> options;
    bool applies;
    std::string reason;
};

struct Command {
    std::string name{};
    std::string help{};
    std::vector<std::string> examples{};
    /// With the operands. If it reads a system, the table puts FILE and the shared options first.
    std::vector<Option> options{};
    bool reads_system = true;
    /// Whether the answer can be written in another system's format.
    bool scripts = false;
    bool heeds_nonzero = false;
    bool heeds_inequalities = false;
    /// Throws InputError for options that do not go together, before anything is read.
    std::function<void(const Arguments&)> check{};
    /// These come before the rules for all commands. The first that applies to an option decides.
    std::function<std::vector<Rule>(const commands::Job&)> idle{};
    std::function<Answer(commands::Job&)> run{};
};

const std::vector<Command>& entries();

/// One call of a command, apart from its polynomials.
struct Arguments {
    explicit Arguments(const Command& entry) : command(&entry) {}

    /// Adds a word to one of the command's options; to a flag, any. Throws InputError.
    void give(const Option& option, const std::string& word);
    /// Throws InputError unless all that was given goes together.
    void check() const;
    /// Passes it on, unless it is empty or the call is quiet.
    void note(const std::string& text) const;
    [[nodiscard]] bool wants_script() const {
        return write.format != Format::text && write.format != Format::json;
    }

    const Command* command;
    std::map<std::string, std::vector<std::string>, std::less<>> given;
    /// Called from any thread.
    NoteHandler on_note;
    /// Whether the view shows just the text form of the answer.
    bool prints_text = false;
    /// Whether it can do without the components that the text form of `solve` leaves out.
    bool spares_components = false;

    // The values of the shared options.
    ParseOptions parse;
    EngineOptions engine;
    WriteOptions write;
    std::string output;
    std::string checkpoint;
    bool rational = false;
    bool quiet = false;
    bool progress = false;
    bool reorder = false;
    std::optional<double> timeout;
    std::optional<std::uint64_t> max_memory;
};

/// What a view has read, in its own way, for the operands.
struct Inputs {
    std::optional<Ideal> system{};
    std::optional<Ideal> other{};
    /// Each is in the ring of the one before, with any radicals that it brings.
    std::vector<Fraction> polynomials{};
    /// The system, if it came as a basis. That is not computed again.
    std::optional<Basis> basis{};
    /// The system as release 0.2 read its text, for a checkpoint of that time.
    std::function<Ideal()> as_first_read{};
};

Answer run(const Arguments& arguments, Inputs inputs);

/// The ring that stands in for the header lines of a Kind::list.
inline Ring defaults_from(const Arguments& arguments, const Ideal& system) {
    return arguments.reorder ? reorder_variables(system).ring() : system.ring();
}
/// Throws InputError for a name that --format does not take.
Format format_named(const std::string& name);
/// In the parameters.
Polynomial leading_coefficient(const Polynomial& f);

}  // namespace gbmod::table
