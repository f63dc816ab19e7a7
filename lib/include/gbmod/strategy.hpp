// Choices that change how a basis is found, and never which. The numbers are those of Czapor,
// "Gröbner Basis Methods for Solving Algebraic Equations".
#pragma once

namespace gbmod {

/// How a basis is reached in an order other than grevlex, or with parameters.
enum class Route {
    /// Whichever proves cheapest.
    automatic,
    /// From the generators, in that order.
    direct,
    /// From the grevlex basis.
    convert,
    /// In the modular engine, from many values of the parameters, or of the variables that an
    /// elimination keeps. As automatic where that does not apply.
    interpolate,
};

/// How critical pairs that would reduce to zero are recognised.
enum class Criteria {
    /// Gebauer and Möller's M, F and B with coprime leads, applied as pairs are formed.
    gebauer_moeller,
    /// Those, and every other pair outside a minimal basis of the syzygies of the leads.
    minimal_syzygies,
    /// Coprime leads and chains, applied to the pair selected (Algorithm 3.4).
    buchberger,
    /// The same two, applied to all pairs tied for selection (Algorithms 3.6 to 3.8).
    exhaustive,
    none,
};

/// Which pair is treated next. Ties go to the least lcm, then to the oldest pair.
enum class Selection {
    /// normal in an order that compares degrees first, else sugar.
    automatic,
    /// The least lcm.
    normal,
    /// The least degree of the S-polynomial (Algorithm 3.10).
    degree,
    /// The least degree that it would have if the input were homogenized.
    sugar,
};

/// What becomes of the older elements when one enters the basis.
enum class Upkeep {
    /// Those whose lead it divides take no further part.
    drop,
    /// All go on reducing and forming pairs.
    keep,
    /// As drop, and the rational engine reduces the others by it (Algorithm 3.9).
    interreduce,
};

/// How the rational engine keeps coefficients short.
enum class Reduction {
    /// Remove the content when the leading coefficient has grown (Algorithm 3.15).
    primitive_when_large,
    /// Remove it after every step (Algorithm 3.16).
    primitive,
    /// As these two, dividing first by factors of leading coefficients (Algorithms 3.18, 3.17).
    trial_division_when_large,
    trial_division,
    /// Compute with fractions (Algorithm 3.11).
    monic,
};

/// Which element the rational engine reduces by, when several would do.
enum class Reducer {
    /// The least product of the length of the lead, of the largest coefficient, and of the
    /// polynomial (formula 3.14).
    complexity,
    /// The least lead.
    ascending,
    /// The greatest lead.
    descending,
};

/// One of each of those choices. Set the fields by name.
struct Strategy {
    Route route = Route::automatic;
    Criteria criteria = Criteria::gebauer_moeller;
    Selection selection = Selection::automatic;
    Upkeep upkeep = Upkeep::drop;
    Reduction reduction = Reduction::trial_division_when_large;
    Reducer reducer = Reducer::complexity;
};

}  // namespace gbmod
