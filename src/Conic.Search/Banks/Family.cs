namespace Conic.Search;

/// <summary>Templates that chirp so alike that each is a short filter on the output of one reference.</summary>
/// <param name="ReferenceId">The bank's row whose phase is taken out of the data.</param>
/// <param name="Rate">
/// The complex samples per second of the reference's output, which holds 0 to this many hertz.
/// </param>
/// <param name="Groups">The family's templates, each in one group.</param>
internal sealed record Family(int ReferenceId, int Rate, Group[] Groups)
{
    public IEnumerable<Member> Members => Groups.SelectMany(group => group.Members);
}
