namespace Conic;

/// <summary>Evaluates one segment against templates. Each call counts as one evaluation.</summary>
internal interface IMemberStatistics
{
    /// <summary>x_n.</summary>
    float Of(int template);

    /// <summary>The sum of x_n over a run of a group's members, which is the first half at a bisection.</summary>
    float OfHalf(int group, int start, int count);
}
