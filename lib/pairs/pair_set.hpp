// The critical pairs of a growing basis, for both engines. It sees leading monomials only.
//
// The default update is that of Gebauer and Möller, "A New Implementation of Buchberger's
// Algorithm". The other criteria and the selections are those of Strategy.
#pragma once

#include <gbmod/strategy.hpp>

#include "lib/engine/request.hpp"
#include "lib/monomial/hilbert.hpp"
#include "lib/monomial/ordering.hpp"
#include "lib/pairs/partners.hpp"
#include "lib/pairs/settled_pairs.hpp"

namespace gbmod::detail {

class Monitor;

/// What the pair set knows of a polynomial.
struct Head {
    /// The caller's own index.
    std::uint32_t polynomial;
    Monomial lead;
    /// The highest degree of the other terms, 0 if there are none.
    std::uint64_t tail_degree;
    std::uint64_t sugar;
};

/// If the truncation says so, divides a polynomial's monomials by their common factor. Its lead may
/// then divide or equal other new leads, so the polynomial must enter the set again, as a
/// generator.
bool remove_monomial_factor(MonomialTable& table, std::span<Monomial> monomials,
                            const Truncation& truncation);

class PairSet {
public:
    /// The table and the ordering must outlive the set.
    PairSet(MonomialTable& table, const Ordering& ordering, const Strategy& strategy,
            const Truncation& truncation = {});

    /// For homogeneous input in a graded ordering: the Hilbert series that the leads will reach.
    /// The pairs of a degree are dropped as soon as it has all its leads (Traverso's criterion).
    void expect(const HilbertNumerator& series);

    void add_generator(const Head& head);
    /// Takes a new basis element, whose lead no earlier element's lead divides.
    void update(const Head& head) { update({&head, 1}, 1); }
    /// The same for several in turn. Where none can displace another, threads share the criteria.
    void update(std::span<const Head> heads, unsigned threads);

    /// The next pair, or nothing when the basis is complete.
    std::optional<Pair> select_one();
    /// All pairs that tie for selection, not counting the lcm; none when the basis is complete.
    /// The normal selection in an order that is not graded gives those of the least lcm.
    /// Past `most` pairs, those of the larger lcms wait.
    std::vector<Pair> select_batch(std::size_t most = ~std::size_t{0});

    /// The elements whose lead no later one's divides, oldest first: a minimal basis at the end.
    [[nodiscard]] const std::vector<std::uint32_t>& minimal() const { return minimal_; }
    /// The elements that reduce and form pairs, oldest first.
    [[nodiscard]] const std::vector<std::uint32_t>& active() const {
        return strategy_.upkeep == Upkeep::keep ? all_ : minimal_;
    }

    void report(Monitor& monitor) const;

private:
    struct Element {
        Monomial lead{};
        /// Its position in all_ and in codes_.
        std::uint32_t number = 0;
        /// The sugar, and the degree of the tail, less the degree of the lead.
        std::int64_t sugar_excess = 0;
        std::int64_t tail_excess = 0;
    };

    static Element describe(const Head& head, std::uint64_t degree);
    void add_pair(std::uint32_t first, std::uint32_t second, Monomial lcm, const Element& a,
                  const Element& b);
    void drop_chained_pairs();
    [[nodiscard]] bool applies_criteria_early() const {
        return strategy_.criteria == Criteria::gebauer_moeller ||
               strategy_.criteria == Criteria::minimal_syzygies;
    }
    /// Everything of an update but its pairs.
    void enter(const Head& head, bool may_displace);
    void add_minimal_pairs(std::uint32_t polynomial, const Partners& partners);
    void add_all_pairs(std::uint32_t polynomial, std::span<const std::uint32_t> numbers);

    /// Removes and returns the pairs that tie for selection, by ascending lcm and then by age.
    std::vector<Pair> take_tied(bool same_lcm);
    /// Whether the truncation is content with the elements so far.
    [[nodiscard]] bool may_stop() const;
    /// Applies the criteria that judge a selected pair.
    bool dismisses(const Pair& pair);
    std::vector<Pair> select(bool batch, std::size_t most);

    MonomialTable& table_;
    const Ordering& ordering_;
    Strategy strategy_;
    Truncation truncation_;
    std::vector<Element> elements_;
    std::vector<std::uint32_t> all_;
    std::vector<std::uint32_t> minimal_;
    /// Oldest first among those with one lcm.
    std::vector<Pair> pairs_;
    std::uint64_t highest_lead_degree_ = 0;
    LeadCodes codes_;
    /// The elements before this one of all_ have been tried as the middle of a chain.
    std::size_t chained_ = 0;
    SettledPairs settled_;
    std::optional<HilbertGap> gap_;

    struct {
        std::uint64_t coprime = 0;
        std::uint64_t multiple_lcm = 0;
        std::uint64_t equal_lcm = 0;
        std::uint64_t chain = 0;
        std::uint64_t hilbert = 0;
        std::uint64_t largest_set = 0;
        std::uint64_t largest_basis = 0;
        std::uint64_t highest_degree = 0;
    } counts_;
};

}  // namespace gbmod::detail
