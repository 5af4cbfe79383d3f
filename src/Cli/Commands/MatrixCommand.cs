using Mms.Harness.Checks;
using Mms.Harness.Formats;
using Mms.Harness.Results;
using Mms.Harness.StudyFiles;

namespace Mms.Cli;

internal static class MatrixCommand
{
    private static readonly string[] Known =
        [CheckNames.Adjointness, CheckNames.PositiveDefinite, CheckNames.MaximumPrinciple, CheckNames.APrioriBound];

    public static Command Create(Terminal terminal)
    {
        Argument<string> matrix = new("A.mtx") { Description = "A matrix in Matrix Market format." };
        Option<string> weights = new("--weights") { Description = "The weights of the inner product [default: 1].", HelpName = "W.mtx" };
        Option<string> columnWeights = new("--column-weights")
        {
            Description = "The weights of the space that A acts on, if it is another.",
            HelpName = "W.mtx",
        };
        Option<string> adjoint = new("--adjoint") { Description = "Check A* = B in place of A* = A.", HelpName = "B.mtx" };
        Option<bool> skew = new("--skew") { Description = "Check A* = −A, or A* = −B." };
        Option<string> tolerance = new("--tolerance")
        {
            Description = $"The relative difference of entries that counts as none [default: {BareMatrix.DefaultTolerance.Show()}].",
            HelpName = "T",
        };
        var (checks, json) = (Options.Checks($"Any of {Known.Listed()}."), Options.Json());
        checks.Required = true;
        Command command = new("matrix", "Operator checks on another code's matrix.")
        {
            matrix, checks, weights, columnWeights, adjoint, skew, tolerance, json,
        };
        command.SetAction(parsed =>
        {
            var names = Options.CheckList(parsed.GetRequiredValue(checks), Known);
            double[]? Weights(Option<string> option) => parsed.GetValue(option) is { } path ? MatrixMarket.ReadWeights(path) : null;
            var bare = new BareMatrix(MatrixMarket.Read(parsed.GetRequiredValue(matrix)), Weights(weights), Weights(columnWeights))
            {
                Adjoint = parsed.GetValue(adjoint) is { } other ? MatrixMarket.Read(other) : null,
                Tolerance = parsed.Positive(tolerance) ?? BareMatrix.DefaultTolerance,
            };
            var partner = bare.Adjoint is null ? Discretization.Main : BareMatrix.Partner;
            var results = names.ConvertAll(name =>
                bare.Check(name != CheckNames.Adjointness ? DefaultClaims.Of(name, null, []).Single()
                : parsed.GetValue(skew)
                    ? Claim.NegativeAdjoint(Discretization.Main, partner)
                    : Claim.Adjoint(Discretization.Main, partner)));
            if (parsed.GetValue(json))
            {
                terminal.Line(Json.Write(new { Checks = results }));
            }
            else
            {
                results.ForEach(check => terminal.Judged(check.Verdict, $"{check.Title}: {check.Message}"));
            }
            return ExitCode.Of(results.Select(check => check.Verdict));
        });
        return command;
    }
}
