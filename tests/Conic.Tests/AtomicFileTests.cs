namespace Conic.Tests;

public sealed class AtomicFileTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void TheTargetAppearsOnlyOnCommit()
    {
        using (var file = AtomicFile.Create(_folder.File("kept")))
        using (var abandoned = AtomicFile.Create(_folder.File("abandoned")))
        {
            file.Stream.Write("new"u8);
            abandoned.Stream.Write("new"u8);
            Assert.False(File.Exists(_folder.File("kept")));
            file.Commit();
        }

        Assert.Equal("new", File.ReadAllText(Assert.Single(Directory.GetFiles(_folder.Path))));
    }

    [Fact]
    public void ALinkIsWrittenThrough()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Making a link needs a privilege on Windows.");
        File.WriteAllText(_folder.File("real"), "old");
        File.CreateSymbolicLink(_folder.File("link"), "real");
        using (var file = AtomicFile.Create(_folder.File("link")))
        {
            file.Stream.Write("new"u8);
            file.Commit();
        }

        Assert.Equal("new", File.ReadAllText(_folder.File("real")));
        Assert.Equal("real", new FileInfo(_folder.File("link")).LinkTarget);
    }

    [Fact]
    public void AMissingFolderIsNamed() => Assert.Contains(
        "absent does not exist",
        Assert.Throws<DirectoryNotFoundException>(() => AtomicFile.Create(_folder.File("absent/out"))).Message);
}
