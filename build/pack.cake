// Fills artifacts/packages with everything that a release holds.

var packagesFolder = MakeAbsolute(Directory("artifacts/packages"));

Task("PackNuGet")
    .Description("Packs the libraries and the conic tool. Needs only the SDK.")
    .Does(() =>
    {
        CleanDirectory(packagesFolder);
        DotNetPack(Solution, new DotNetPackSettings { Configuration = "Release", OutputDirectory = packagesFolder });
    });

Task("Pack")
    .Description("Packs the libraries, the conic tool and an archive of the C library.")
    .IsDependentOn("PackNuGet")
    .IsDependentOn("Native")
    .Does(() =>
    {
        var name = $"conic-{XmlPeek("Directory.Build.props", "//Version")}-linux-x64";
        var tar = new ProcessArgumentBuilder()
            .Append("--create --gzip --sort=name --owner=0 --group=0 --numeric-owner")
            .Append($"--file artifacts/packages/{name}.tar.gz --transform s,^,{name}/,S")
            .Append("LICENSE --directory artifacts/native include lib");
        Command(["tar"], tar);
    });
