// What a name in a script can stand for.
#pragma once

#include <memory>

#include "lib/read/script/effects.hpp"
#include "lib/read/script/formulas.hpp"
#include "lib/read/script/syntax.hpp"

namespace gbmod::detail::script {

using Names = std::vector<std::string>;

bool holds(const Names& names, std::string_view name);

/// The stem, each number from `first` to before `end`, and the suffix.
Names numbered(const std::string& stem, long first, long end, const char* suffix = "");

/// A field, and the variables of a polynomial ring over it if there are any.
struct Domain {
    std::string characteristic = "0";
    Names parameters{};
    Names algebraic{};
    /// One for each algebraic name, in which any other new symbol stands for that name.
    std::vector<Formula> definitions{};
    Names variables{};
    std::string order{};

    [[nodiscard]] Names names() const;
    [[nodiscard]] bool has(std::string_view name) const;
};

/// Two rings are the same if these are.
using SharedDomain = std::shared_ptr<Domain>;

/// What a call says of a system that has no ring.
struct Request {
    enum class Purpose { none, basis, solutions };

    Purpose purpose = Purpose::none;
    /// The function's name.
    std::string_view place{};
    std::vector<Formula> unknowns{};
    std::string order{};
    std::string characteristic = "0";
    /// Where real solutions are asked for.
    std::string_view real{};
    /// Whether the call says that the other names are coefficients.
    bool has_generic_parameters = false;
    /// The number of its statement.
    std::size_t time = 0;
};

struct Datum;
using Value = std::shared_ptr<const Datum>;
using Values = std::vector<Value>;

struct Datum {
    enum class Kind {
        /// A number or a polynomial, or a root or a quotient of such.
        scalar,
        /// What it says of the formula.
        relation,
        list,
        ideal,
        ring,
        /// Maple's plex(x, y). The text is the order, and the items are the variables.
        order,
        /// The text is the key, and the one item is the value.
        option,
        string,
        /// These are built in, and the text is their name.
        function,
        module,
        /// The script's own.
        procedure,
        /// It is an error only if the system needs it.
        unknown,
    };

    /// What a number's type means for its arithmetic.
    enum class Type {
        field,
        integer,
        /// Singular's `int`, which has 32 bits and divides without a remainder.
        machine_integer,
        /// Python's `int`, whose quotients are floats.
        python_integer,
        floating,
    };

    Kind kind;
    std::string_view place;
    /// The same for a list, for its ideal and for the bases of that.
    std::size_t number = 0;
    /// Whether it depends on a symbol. If it is unknown: whether it could be an equation.
    bool is_symbolic = false;
    SharedDomain ring{};

    Formula formula = 0;
    Type type = Type::field;
    Relation::Kind relation = Relation::Kind::zero;
    /// In Singular, whether a variable of the ring occurs.
    bool varies = false;
    /// For SymPy's Poly, its generators and modulus.
    std::shared_ptr<const Request> poly{};

    Values items{};
    /// At all depths.
    std::size_t size = 1;
    unsigned depth = 0;
    /// Whether its items join a list that it is put into.
    bool is_sequence = false;
    /// Whether the real items are others, or in another order, that generate the same ideal.
    bool is_rearranged = false;
    bool is_basis = false;
    /// For an unknown value: whether it is declared as an ideal.
    bool is_ideal = false;

    std::string text{};
    std::shared_ptr<const Problem> problem{};
    std::shared_ptr<const Effects> effects{};

    [[nodiscard]] bool is(Kind wanted) const { return kind == wanted; }
    [[nodiscard]] bool has_items() const { return kind == Kind::list || kind == Kind::ideal; }
};

/// The items of a list or an ideal at all depths, or else the value itself.
Values leaves_of(const Value& value);

/// That of the first unknown leaf, or null.
const Problem* problem_in(const Value& value);

/// The ring in which two elements meet. Either may be null. Throws a Problem if there is none.
SharedDomain common_ring(const SharedDomain& a, const SharedDomain& b, std::string_view place);

Problem not_understood(std::string_view word);

}  // namespace gbmod::detail::script
