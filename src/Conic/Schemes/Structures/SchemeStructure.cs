namespace Conic;

/// <summary>The pattern of a scheme's groups, which decides its optimal statistic and its identification.</summary>
internal abstract record SchemeStructure;

/// <summary>Groups that share no template.</summary>
internal sealed record PartitionStructure : SchemeStructure;

/// <summary>Groups that share no template, each represented by its first member alone.</summary>
internal sealed record CoarseStructure : SchemeStructure;

/// <summary>Groups that overlap in no known pattern.</summary>
internal sealed record GeneralStructure : SchemeStructure;

/// <summary>A family of sets that meets the constraints of the paper's Appendix A.</summary>
/// <param name="R">The number of sets that each template is in.</param>
/// <param name="C">The number of templates in each set.</param>
/// <param name="I">The number of templates that any two sets share.</param>
internal sealed record DesignStructure(int R, int C, int I) : SchemeStructure;

/// <summary>Groups of one size that follow from the templates' numbers, so that no table holds them.</summary>
internal abstract record RuledStructure : SchemeStructure
{
    public abstract string Name { get; }

    public abstract int TemplateCount { get; }

    public abstract int GroupCount { get; }

    public abstract int GroupSize { get; }

    /// <summary>Lists the templates of one group, in rising order.</summary>
    public abstract int[] Members(int group);
}
