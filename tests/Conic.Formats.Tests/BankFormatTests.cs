using System.IO.Compression;
using System.Text;
using Conic.Search;

namespace Conic.Formats.Tests;

public sealed class BankFormatTests : IDisposable
{
    private const string Xml = """
        <?xml version='1.0' encoding='utf-8'?>
        <!DOCTYPE LIGO_LW SYSTEM "absent.dtd">
        <LIGO_LW><Table Name="sngl_inspiral:table">
        <Column Name="mass2"/><Column Name="sngl_inspiral:ifo"/><Column Name="mass1"/><Column Name="alpha6"/>
        <Stream Name="sngl_inspiral:table" Delimiter=",">
          3,"a,\"b&amp;",10.5,25,
          1.25,,1.4,0
        </Stream></Table></LIGO_LW>
        """;

    private static readonly Template[] Expected = [new(10.5, 3) { FLower = 25 }, new(1.4, 1.25)];

    private readonly TemporaryFolder _folder = new();

    private string Path => _folder.File("bank");

    [Theory]
    [InlineData("H1L1-SBANK_FOR_GW150914ER10.xml.gz", 2477, 74660.96)]
    [InlineData("H1L1-TMPLTBANK-967593543-1209744.xml.gz", 9267, 78666.00)]
    [InlineData("bank_veto_bank.xml", 10, 145.08)]
    [InlineData("gw170817_single_template.hdf", 1, 1.47)]
    [InlineData("SMALLER_BANK_FOR_GW150914.hdf", 255, null)]
    [InlineData("H1L1-BIG_TEST_BANK-1129383017-1371600.hdf", 12454, null)]
    public void RealBanksAreRead(string name, int count, double? sumOfMass1)
    {
        Template[] bank = BankFile.Read(TestData.File($"banks/{name}"));
        Assert.Equal(count, bank.Length);
        if (sumOfMass1 is { } sum)
            Assert.Equal(sum, bank.Sum(template => template.Mass1), 0.005);
    }

    [Fact]
    public void PyCbcBankKeepsItsOwnSettingsAndHashes()
    {
        BankTable bank = BankFile.ReadTable(TestData.File("banks/gw170817_single_template.hdf"), Approximant.Auto);
        Assert.Equal((23, Approximant.IMRPhenomD), (bank.Templates[0].FLower, bank.Templates[0].Approximant));
        Assert.Equal([-1064518247031772422], bank.Hashes);
    }

    [Fact]
    public void IntegerMassesAndFixedLengthNamesAreRead()
    {
        H5pyScript.Run(Path, "w", """
            f['mass1'], f['mass2'] = np.array([10, 200], 'i8'), np.array([3, 130], 'u1')
            f['approximant'] = np.array(['SPAtmplt', 'IMRPhenomD'], 'S16')
            """);
        Assert.Equal(
            [new(10, 3) { Approximant = Approximant.TaylorF2 }, new(200, 130) { Approximant = Approximant.IMRPhenomD }],
            BankFile.Read(Path));
    }

    [Theory]
    [InlineData("f['mass1'], f['mass2'] = [1., 2.], [1.]", "mass2 must have one value for each of the 2")]
    [InlineData("f['mass1'], f['mass2'] = [1., 2.], [1., np.nan]", "row 1: mass2 is NaN")]
    [InlineData("f['mass2'] = [1.]; f.create_dataset('mass1', (10**12,), 'f4', chunks=(8,))", "mass1 must be a list")]
    [InlineData("f['strain'] = [1.]", "this HDF5 file is no bank")]
    public void FaultyHdf5IsRefused(string statements, string cause)
    {
        H5pyScript.Run(Path, "w", statements);
        AssertRefused(cause);
    }

    [Fact]
    public void ForeignApproximantNeedsAChoice()
    {
        File.WriteAllText(Path, "mass1,mass2,f_lower,approximant\n10.5,3,25,SEOBNRv4_ROM\n1.4,1.25,,\n");
        AssertRefused("row 0 (line 2): the approximant is 'SEOBNRv4_ROM', which Conic lacks");
        Assert.Equal(
            Expected.Select(template => template with { Approximant = Approximant.IMRPhenomD }),
            BankFile.Read(Path, Approximant.IMRPhenomD));
    }

    [Theory]
    [InlineData("1.4,0", "1.4,0")]
    [InlineData("1.4,0", "1.4,0,")]
    [InlineData("1.4,0", "1.4,")]
    [InlineData("1.4,0", "1.4,,")]
    [InlineData("1.25,", "<![CDATA[1.25]]><!-- light -->,")]
    public void XmlIsReadPlainOrGzipped(string from, string to)
    {
        File.WriteAllText(Path, Xml.Replace(from, to));
        Assert.Equal(Expected, BankFile.Read(Path));
        File.WriteAllBytes(Path, Gzip(Xml.Replace(from, to)));
        Assert.Equal(Expected, BankFile.Read(Path));
    }

    [Theory]
    [InlineData("1.4,0", "1.4", "row 1: there are 3 values, but 4 columns")]
    [InlineData("10.5", "ten", "row 0: mass1 is 'ten'")]
    [InlineData("25,\n", "25\n", "row 0: a delimiter is missing")]
    [InlineData("alpha6", "spin1x", "row 0: spin1x is not 0")]
    [InlineData("sngl_inspiral:table", "process:table", "this XML has no sngl_inspiral table")]
    [InlineData("</LIGO_LW>", "", "the XML is cut short")]
    [InlineData("\"absent.dtd\">\n<LIGO_LW>", "\"a\" [<!ENTITY e 'x'>]><LIGO_LW>&e;", "the XML is cut short")]
    public void FaultyXmlIsRefused(string from, string to, string cause)
    {
        File.WriteAllText(Path, Xml.Replace(from, to));
        AssertRefused(cause);
    }

    [Fact]
    public void XmlPastTheLimitsIsRefused()
    {
        File.WriteAllText(Path, string.Concat(Enumerable.Repeat("<a>", 1000)));
        AssertRefused("the XML may nest at most 32 deep");
        File.WriteAllBytes(Path, Gzip("<a>" + new string('x', 20 << 20)));
        AssertRefused("an XML bank may inflate at most 200-fold");
    }

    [Fact]
    public void MangledXmlGivesOnlyOurOwnErrors()
    {
        var random = new Random(1);
        byte[][] originals = [Encoding.UTF8.GetBytes(Xml), Gzip(Xml)];
        for (int trial = 0; trial < 1000; trial++)
        {
            byte[] bytes = [.. originals[trial % 2]];
            bytes[random.Next(bytes.Length)] = (byte)random.Next(trial % 4 < 2 ? 256 : 64);
            File.WriteAllBytes(Path, bytes);
            Exception error = Record.Exception(() => BankFile.Read(Path));
            Assert.True(error is null || (error is InvalidDataException && error.Message.StartsWith(Path)), $"{error}");
        }
    }

    public void Dispose() => _folder.Dispose();

    private static byte[] Gzip(string text)
    {
        var bytes = new MemoryStream();
        using (var gzip = new GZipStream(bytes, CompressionLevel.Optimal))
            gzip.Write(Encoding.UTF8.GetBytes(text));
        return bytes.ToArray();
    }

    private void AssertRefused(string cause) =>
        Assert.StartsWith($"{Path}: {cause}", Assert.Throws<InvalidDataException>(() => BankFile.Read(Path)).Message);
}
