namespace Conic.Compatibility.Tests;

public class SubmissionTests
{
    [Theory, MemberData(nameof(Releases.All), MemberType = typeof(Releases))]
    public void AFolderServesItsOwnSearchAndNoOther(string release)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "The stored paths are those of Unix.");
        using var conic = new Workspace(release);
        Workspace.RestoreSubmission();

        Assert.Contains("was made for --shards 2", conic.Fail($"{Releases.Submit} --shards 3"));
        Assert.Contains("other settings", conic.Fail($"{Releases.Submit} --shards 2 --keep-zeros"));
        conic.Run($"{Releases.Submit} --shards 2");
    }
}
