using Microsoft.EntityFrameworkCore.Migrations;

namespace Workbench.Data.Migrations;

/// <summary>Lets a member keep its existing links, its sources and the unit of its costs.</summary>
public partial class Groundwork : Migration
{
    protected override void Up(MigrationBuilder migrationBuilder)
    {
        migrationBuilder.AddColumn<string>(name: "groundwork", table: "members", type: "TEXT", nullable: true);
        migrationBuilder.AddColumn<string>(name: "unit", table: "members", type: "TEXT", nullable: true);
    }

    protected override void Down(MigrationBuilder migrationBuilder)
    {
        // DropColumn would rebuild the table, which the views do not allow.
        migrationBuilder.Sql("ALTER TABLE members DROP COLUMN groundwork; ALTER TABLE members DROP COLUMN unit;");
    }
}
