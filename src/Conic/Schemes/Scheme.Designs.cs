namespace Conic;

// The families of sets of the paper's Appendix A.
public sealed partial class Scheme
{
    /// <summary>
    /// A family of sets in which every template is in R sets, every set has C templates, any two sets share I
    /// templates, and no two templates are in the same sets.
    /// </summary>
    /// <param name="templateCount">The number of templates, N.</param>
    /// <param name="sets">The templates of each set, numbered from 0.</param>
    /// <exception cref="ArgumentException">A constraint is broken. The message names it.</exception>
    internal static Scheme Design(int templateCount, IEnumerable<IEnumerable<int>> sets) =>
        Listed("design", templateCount, sets).AsDesign();

    /// <summary>One of the paper's designs: (N, M, R) = (10, 6, 3), (12, 9, 3) or (14, 7, 3).</summary>
    /// <param name="templateCount">The number of templates, N.</param>
    /// <param name="groupCount">The number of sets, M.</param>
    /// <param name="groupsPerTemplate">The number of sets that a template is in, R.</param>
    internal static Scheme Design(int templateCount, int groupCount, int groupsPerTemplate) => Design(
        templateCount,
        (templateCount, groupCount, groupsPerTemplate) switch
        {
            (10, 6, 3) => (int[][])
            [
                [0, 1, 2, 3, 4], [0, 1, 5, 6, 7], [0, 2, 5, 8, 9], [1, 4, 7, 8, 9], [2, 3, 6, 7, 9], [3, 4, 5, 6, 8],
            ],
            (12, 9, 3) =>
            [
                [0, 1, 2, 3], [0, 4, 5, 6], [0, 7, 8, 9], [1, 4, 7, 10], [1, 5, 8, 11], [2, 4, 9, 11], [2, 6, 8, 10],
                [3, 5, 9, 10], [3, 6, 7, 11],
            ],
            (14, 7, 3) =>
            [
                [0, 1, 2, 3, 4, 5], [0, 1, 6, 7, 8, 9], [0, 2, 6, 10, 11, 12], [1, 3, 7, 10, 11, 13],
                [2, 4, 8, 9, 10, 13], [3, 5, 6, 8, 12, 13], [4, 5, 7, 9, 11, 12],
            ],
            _ => throw new ArgumentException(
                "The built-in designs are 10,6,3 and 12,9,3 and 14,7,3. Give any other as design:FILE."),
        });

    /// <summary>The same groups, checked against the constraints of a design.</summary>
    internal Scheme AsDesign()
    {
        DesignStructure design = DesignConstraints.Check(this);
        return With($"design:{TemplateCount},{GroupCount},{design.R}", design);
    }
}
