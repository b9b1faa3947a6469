namespace Conic.Interop.Tests;

public sealed class LibrarySearchTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void AMissingLibrarySaysWhatWasTriedAndHowToInstallIt()
    {
        LibrarySearch search = MklLibrary.Search with { Names = ["libabsent.so.2"], Folders = [_folder.Path, null] };
        var found = search.Run(chosen: null, library => new MklLibrary(library));
        string message = Assert.Throws<NotSupportedException>(found.Require).Message;
        Assert.All(
            ["libabsent.so.2", _folder.Path, "conda install mkl", "CONIC_MKL_PATH"],
            phrase => Assert.Contains(phrase, message));
    }

    [Theory]
    [InlineData("absent.so", "no such file or folder")]
    [InlineData("", "that folder has none of")]
    [InlineData("notes.txt", "notes.txt cannot be used")]
    [InlineData("libfftw3.txt", "libfftw3f.txt is needed too")]
    public void AWrongPathIsAnErrorEvenIfTheLibraryIsInstalled(string name, string cause)
    {
        File.WriteAllText(_folder.File("notes.txt"), "text");
        File.WriteAllText(_folder.File("libfftw3.txt"), "text");
        Discovery<FftwLibrary> found = FindSingle(_folder.File(name));
        Assert.Null(found.Library);
        Assert.StartsWith("CONIC_FFTW_PATH is ", found.Problem);
        Assert.Contains(cause, found.Problem);
        Assert.DoesNotContain('\n', found.Problem);
    }

    [Fact]
    public void FftwIsFoundByItsFolderOrByEitherFile()
    {
        Installed.SkipUnless(FftBackend.Fftw);
        string single = FftwLibrary.Single.Require().Path;
        Assert.All(
            [single, FftwLibrary.Double.Require().Path, Path.GetDirectoryName(single)],
            chosen => Assert.Contains("3.3", FindSingle(chosen).Require().Version));
    }

    [Fact]
    public void AnotherLibraryIsNotTakenForMkl()
    {
        Installed.SkipUnless(FftBackend.Fftw);
        var found = MklLibrary.Search.Run(FftwLibrary.Single.Require().Path, library => new MklLibrary(library));
        Assert.Contains("it has no MKL_Get_Version_String", found.Problem);
    }

    [Fact]
    public void MklTellsItsVersionAndFile()
    {
        Installed.SkipUnless(FftBackend.Mkl);
        Assert.Matches(@"^20\d\d\.\d", MklLibrary.Found.Require().Version);
        Assert.True(File.Exists(MklLibrary.Found.Require().Path));
    }

    private static Discovery<FftwLibrary> FindSingle(string chosen) =>
        FftwLibrary.Search("f").Run(chosen, library => new FftwLibrary(library, "fftwf"));
}
