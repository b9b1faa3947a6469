namespace Conic;

/// <summary>How the templates to evaluate are chosen, once a segment has passed the threshold.</summary>
public enum IdentificationRule
{
    /// <summary>The paper's I_i for the scheme, where i is <see cref="DetectorOptions.FollowUpGroups"/>.</summary>
    Standard = 0,

    /// <summary>
    /// Halves each of the loudest groups until one template is left, with one evaluation for each level. The detector
    /// stores sums of templates for this, which take about half as much memory as the groups' members, and at
    /// most 4 GiB.
    /// </summary>
    Bisection = 1,

    /// <summary>
    /// For a base scheme: each digit keeps the values whose statistic reaches X_T, which is
    /// <see cref="DetectorOptions.FollowUpLevel"/>. A digit with no such value keeps them all.
    /// </summary>
    FixedLevel = 2,

    /// <summary>
    /// For a base scheme: X_T is the fraction <see cref="DetectorOptions.FollowUpLevel"/> of the least of the digits'
    /// largest statistics. Each digit always keeps its largest.
    /// </summary>
    RelativeLevel = 3,
}
