using System.Text;
using Conic.Search;

namespace Conic.Formats.Tests;

public sealed class BankFileTests : IDisposable
{
    private const string Clean = "mass1,mass2,spin1z,spin2z\n10.5,3,0.25,-0.5\n1.4,1.25,0,0\n";

    private static readonly Template[] Expected = [new(10.5, 3, 0.25, -0.5), new(1.4, 1.25)];

    private readonly TemporaryFolder _folder = new();

    private string Path => _folder.File("bank.csv");

    [Theory]
    [InlineData(Clean)]
    [InlineData("sep=;\r\nMass1;MASS2;Spin1z;Spin2z\r\n10,5;3;0,25;−0,5\r\n;;;\r\n1,4;1,25;0;0")]
    [InlineData("spin2z\tmass 2\tMass_1 (Msun)\tspin1z\r-0.5\t3\t10.5\t.25\r\r0\t1.25\t1.4\t0\r")]
    [InlineData("# mass1 and mass2 are redshifted\n# m1 m2 chi1 chi2\n 1.05e1  3 0.25\t-0.5 # heavy\n1.4 1.25 0 0\n")]
    [InlineData("Bank of mass1 and mass2\n\nmass1,mass2,spin1z,spin2z\n# m1 m2\n10.5, 3, 0.25, -0.5,\n1.4,1.25,0,0\n")]
    [InlineData(",note,m1,m2,s1z,s2z\n0,\"a,\"\"b\"\",c\",\"10,5\",3,\"0,25\",\"-0,5\"\n1,,\"1,4\",\"1,25\",0,0")]
    public void TablesAsPeopleSaveThemGiveTheSameTemplates(string text) => Assert.Equal(Expected, Read(text));

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-32", true)]
    [InlineData("latin1", false)]
    public void EveryUsualEncodingIsRead(string name, bool marked)
    {
        var encoding = Encoding.GetEncoding(name);
        File.WriteAllBytes(Path, [.. marked ? encoding.Preamble : [], .. encoding.GetBytes("Modèles\n" + Clean)]);
        Assert.Equal(Expected, BankFile.Read(Path));
    }

    [Fact]
    public void SpinsAreOptional() => Assert.Equal([new Template(2, 1)], Read("mass2,mass1\n1,2"));

    [Theory]
    [InlineData(" \n", "the file is empty")]
    [InlineData("1.4,1.4\n", "no line names the columns")]
    [InlineData("mass1,mass2\n", "there are no templates")]
    [InlineData("mass1,mass2,m1\n1,2,3", "line 1: there are two columns for mass1")]
    [InlineData("mass1,mass2,spin1z\n1,2,0", "line 1: there is a column for one of")]
    [InlineData("mass1,mass2,spin1,spin2\n1,2,0,0", "line 1: the column 'spin1' is unknown")]
    [InlineData("mass1,mass2,spin1x\n1,2,0\n1,2,0.1", "row 1 (line 3): spin1x is not 0")]
    [InlineData("mass1,mass2\n1,2\n\n1,x", "row 1 (line 4): mass2 is 'x', which is not a number")]
    [InlineData("mass1,mass2\n#VALUE!,2\n1,2", "row 0 (line 2): mass1 is '#VALUE!'")]
    [InlineData("mass1;mass2\n1;2\n#N/A;#N/A", "row 1 (line 3): mass1 is '#N/A'")]
    [InlineData("mass1,mass2\n1", "row 0 (line 2): mass2 is missing")]
    [InlineData("mass1,mass2\n1,4,1,4", "row 0 (line 2): there are 4 values, but 2 columns")]
    [InlineData("mass1;mass2\n1.5;1,000", "row 0 (line 2): mass2 is '1,000', but line 2 has '.'")]
    [InlineData("mass1,mass2\nnan,1", "row 0 (line 2): mass1 is NaN")]
    [InlineData("mass1,mass2\n1,-1", "row 0 (line 2): mass2 is -1")]
    [InlineData("mass1,mass2\n1,1\n\0\0", "this is a binary or damaged file")]
    public void FaultsNameTheFileTheRowAndTheCause(string text, string cause) =>
        Assert.StartsWith($"{Path}: {cause}", Assert.Throws<InvalidDataException>(() => Read(text)).Message);

    [Fact]
    public void OversizedFileIsRefused()
    {
        using (FileStream file = File.Create(Path))
            file.SetLength(TextFile.MostBytes + 1L);
        Assert.Contains("at most 256 MiB", Assert.Throws<InvalidDataException>(() => BankFile.Read(Path)).Message);
    }

    [Fact]
    public void MangledTablesGiveOnlyOurOwnErrors()
    {
        const string alphabet = ",;\t \n\"#.-e019x";
        var random = new Random(1);
        for (int trial = 0; trial < 500; trial++)
        {
            char[] text = [.. Clean];
            for (int i = 0; i < 3; i++)
                text[random.Next(text.Length)] = alphabet[random.Next(alphabet.Length)];
            File.WriteAllText(Path, text);
            Exception[] errors =
                [Record.Exception(() => BankFile.Read(Path)), Record.Exception(() => NoiseCurveFile.ReadAsd(Path))];
            Assert.All(errors, error => Assert.True(error is null or InvalidDataException, $"{error}"));
        }
    }

    [Fact]
    public void RealBankIsReadInOrder()
    {
        Template[] bank = BankFile.Read(TestData.File("banks/near-gw151226.csv"));
        Assert.Equal(2199, bank.Length);
        Assert.Equal(9.73, bank[1485].ChirpMass, 0.005);
    }

    public void Dispose() => _folder.Dispose();

    private Template[] Read(string text)
    {
        File.WriteAllText(Path, text);
        return BankFile.Read(Path);
    }
}
