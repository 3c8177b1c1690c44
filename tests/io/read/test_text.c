/* Text columns as spreadsheets, scanners and people save them. */
#include "files.h"

static const char clean[] = "1.5 -2 3; 1204.25 5 6";

static void assert_all_clean(const char *const *files, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        assert_points("points.TXT", text_of(files[i]), NULL, clean);
        assert_points("-", text_of(files[i]), NULL, clean);
    }
}

static void dialects_give_the_same_points(void **state)
{
    (void)state;
    static const char *const files[] = {"1.5 -2 3\n1204.25 5 6\n",
                                        "  1.5   -2\t3 \r\n\t+1.20425E3 5. 6",
                                        "1.5,-2,3\r1204.25,5,6\r",
                                        "1.5, -2, 3,\n1204.25 , 5 , 6,\n",
                                        "1.5;-2;3\n1204.25;5;6\n",
                                        "1.5|-2|3\n1204.25|5|6\n",
                                        "1,5;-2;3\n1204,25;5;6\n",
                                        "1,5\t-2\t3\n1204,25\t5\t6\n",
                                        "1,5 -2,0 3,0\n1204,25 5,0 6,0\n",
                                        "\"1,5\",-2,3\n\"1204,25\",5,6\n",
                                        "\"1.5\",\"-2\",\"3\"\n\"1,204.25\",\"5\",\"6\"\n",
                                        "1,5;-2;3\n1.204,25;5;6\n",
                                        "1,5;-2;3\n1 204,25;5;6\n",
                                        "1.5;\342\210\2222;3\302\240\n1'204.25;5;6\n",
                                        "\357\273\2771.5 -2 3\n1204.25 5 6\n\032",
                                        "1.5\t\t-2\t3\n1204.25\t5\t6\n",
                                        "1.5 -2 3\t255\t0\t0\n1204.25 5 6\t0\t9\t0\n",
                                        ",,,\n,1.5,-2,3\n,,,\n\n,1204.25,5,6\n"};
    assert_all_clean(files, COUNT_OF(files));
}

static void titles_and_comments_are_skipped(void **state)
{
    (void)state;
    static const char *const files[] = {
        "# x and y\n1.5 -2 3 # first\n// note\n% note\n1204.25 5 6\n",
        "Scan 12 of the east wall\n\n1.5 -2 3\n1204.25 5 6\n",
        "2024 survey\n1.5 -2 3\n1204.25 5 6\n",
        "sep=;\nSurvey;;\nDate;2024;10\nx;y;z\n1,5;-2;3\n1204,25;5;6\n",
        "Origin,10,20\nx,y,z\n1.5,-2,3\n1204.25,5,6\n",
        "\"# a, b\",,\nx,y,z\nmm,mm,mm\n1.5,-2,3\nx,y,z\n1204.25,5,6\n",
        "x y z\n- - -\n1.5 -2 3\n1204.25 5 6\n",
        "#1\n#2\n#3\n#4\n#5\n#6\n#7\n#8\n#9\n# z y x\n3 -2 1.5\n6 5 1204.25\n",
        "2\n1.5 -2 3 -255\n1204.25 5 6 -251\n",
        "1\n1.5 -2 3\n1\n1204.25 5 6\n",
        "//X,Y,Z,R\n2\n1.5,-2,3,0\n1204.25,5,6,0\n"};
    assert_all_clean(files, COUNT_OF(files));
}

static void columns_are_found_by_name(void **state)
{
    (void)state;
    static const char *const files[] = {
        "Z,id,X,y\n3,1,1.5,-2\n6,2,1204.25,5\n",
        "\"Y (mm)\";\"X (mm)\";\"Z (mm)\"\n-2;1,5;3\n5;1204,25;6\n",
        "Z [m] X [m] Y [m]\n3 1.5 -2\n6 1204.25 5\n",
        "Point #\tNorthing\tEasting\tElevation\n7\t-2\t1.5\t3\n8\t5\t1204.25\t6\n",
        "vel_x,pos.x,pos.y,height,pos.z\n0,1.5,-2,9,3\n0,1204.25,5,9,6\n",
        "Normals:0,Points:0,Points:1,Points:2\n0,1.5,-2,3\n1,1204.25,5,6\n",
        ",a,b,c\n0,1.5,-2,3\n1,1204.25,5,6\n",
        "id,u,v,w\n0,1.5,-2,3\n1,1204.25,5,6\n",
        "note,x,y,z,extra\n\"a, \"\"b\"\"\nc\",1.5,-2,3,7\n6\" pipe,1204.25,5,6\n",
        "car 12\t1.5\t-2\t3\ncar 13\t1204.25\t5\t6\n",
        "Scan 20240102 east,1.5,-2,3\nScan 20240102 west,1204.25,5,6\n",
        "1.5 -2 3 kerb\n1204.25 5 6 top of the kerb\n"};
    assert_all_clean(files, COUNT_OF(files));
}

static void utf16_is_decoded(void **state)
{
    (void)state;
    for (int big_endian = 0; big_endian < 2; big_endian++) {
        const bytes file = widen(TEXT("x\ty\tz\r\n1,5\t-2\t3\r\n1204,25\t5\t6\r\n"), big_endian);
        assert_points("a.txt", file, NULL, clean);
        assert_points("a.txt", (bytes){file.data + 2, file.size - 2}, NULL, clean);
        assert_refused("a.txt", (bytes){file.data, file.size - 1}, NULL, "half a character");
    }
    assert_points("a.txt",
                  TEXT("\xFE\xFF\0"
                       "1\0 \0"
                       "2\0 \0\xE9\x20\xAC\xD8\x3D\xDE\x97"),
                  OPTIONS(.label = "3"), "1 2=\xC3\xA9\xE2\x82\xAC\xF0\x9F\x9A\x97");
}

static void options_choose_columns(void **state)
{
    (void)state;
    const bytes wide = TEXT("a,b,c,d,e\n9,8,7,6,5\n1,2,3,4,5\n");
    assert_points("a.csv", TEXT("1 2\n3 4\n"), NULL, "1 2; 3 4");
    assert_points("a.csv", TEXT("x,y,weight\n1,2,3\n"), NULL, "1 2");
    assert_points("a.csv", TEXT("7\n8\n"), OPTIONS(.dimension = 1), "7; 8");
    assert_points("a.csv", TEXT("w,y,x,z\n4,2,1,3\n"), OPTIONS(.dimension = 4), "1 2 3 4");
    assert_points("a.csv", wide, OPTIONS(.dimension = 5), "9 8 7 6 5; 1 2 3 4 5");
    assert_points("a.csv", wide, OPTIONS(.columns = "D, 1,b"), "6 9 8; 4 1 2");
    assert_points("a.csv", TEXT("1:2\n3:4\n"), OPTIONS(.delimiter = ':'), "1 2; 3 4");
    assert_refused("a.csv", wide, OPTIONS(.dimension = 6), "only 5 columns");
    assert_refused("a.csv", wide, OPTIONS(.dimension = 5000), "limit of 4096");
    assert_refused("a.csv", wide, OPTIONS(.columns = "a,q"), "no column 'q'; the columns are a, b");
    assert_refused("a.csv", wide, OPTIONS(.columns = "a,0"), "no column '0'");
    assert_refused("a.csv", wide, OPTIONS(.columns = "a,1"), "given twice");
    assert_refused("a.csv", wide, OPTIONS(.columns = "a,b", .dimension = 3),
                   "options.dimension is 3");
    assert_refused("a.csv", wide, OPTIONS(.delimiter = '-'), "options.delimiter");
    assert_refused("a.csv", wide, OPTIONS(.decimal = ';'), "options.decimal");
}

static void labels_stay_text(void **state)
{
    (void)state;
    assert_points("a.csv", TEXT("Part,x,y\n\"a, \"\"b\"\"\",1,2\n007,3,4\n,5,6\ngone,nan,0\n"),
                  OPTIONS(.label = "part"), "1 2=a, \"b\"; 3 4=007; 5 6=");
    assert_points("a.txt", TEXT("7 1 2 3\n9 4 5 6\n"), OPTIONS(.label = "1"), "1 2 3=7; 4 5 6=9");
    assert_refused("a.txt", TEXT("1 2 3 a\n4 5 6\n1 2 3 b\n"), OPTIONS(.label = "4"), "line 2");
}

static void ambiguity_names_the_option_that_settles_it(void **state)
{
    (void)state;
    const bytes commas = TEXT("1,234\t5\n2,500\t6\n");
    const bytes numbered = TEXT("1 7 8 9\n2 4 5 6\n3 1 1 1\n");
    const bytes mixed = TEXT("1,5;2\n1.234;3\n");
    const bytes row_names = TEXT("\"x\" \"y\"\n\"1\" 5 6\n");
    assert_refused("a.txt", commas, NULL, "line 1: the comma in '1,234' may mark");
    assert_points("a.txt", commas, OPTIONS(.decimal = ','), "1.234 5; 2.5 6");
    assert_points("a.txt", commas, OPTIONS(.decimal = '.'), "1234 5; 2500 6");
    assert_points("a.txt", TEXT("1,234\t5\n0,500\t6\n"), NULL, "1.234 5; 0.5 6");
    assert_points("a.txt", TEXT("1,234;5\n"), NULL, "1.234 5");
    assert_refused("a.txt", mixed, NULL, "line 2: '1.234' in column 1 does not fit");
    assert_points("a.txt", mixed, OPTIONS(.decimal = ','), "1.5 2; 1234 3");
    assert_refused("a.txt", numbered, NULL, "options.columns 2,3,4");
    assert_points("a.txt", numbered, OPTIONS(.columns = "2,3,4"), "7 8 9; 4 5 6; 1 1 1");
    assert_refused("a.txt", row_names, NULL, "the header names 2 columns");
    assert_points("a.txt", row_names, OPTIONS(.columns = "2,3"), "5 6");
    assert_refused("a.csv", TEXT("a,b,c,d\n1,2,3,4\n"), NULL, "choose with options.columns");
    assert_refused("a.csv", TEXT("101,1.5,2,3,TREE\n105,4,5,6,KERB\n109,1,1,1,KERB\n"), NULL,
                   "may be x or a point number");
    assert_points("a.csv", TEXT("1,-1,2,9\n5,4,5,9\n9,1,1,9\n"), NULL, "1 -1 2; 5 4 5; 9 1 1");
    assert_refused("a.csv", TEXT("x,y,X\n1,2,3\n"), NULL, "could each be x");
    assert_refused("a.csv", TEXT("x,y,z\n1,5,2,5,3,5\n"), NULL, "the header names 3 columns");
}

static void doubtful_columns_are_refused(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"x,y,Kote\n1,2,3\n", "column 3 ('Kote') may be z"},
        {"x,y,w,h\n1,2,3,4\n", "column 4 ('h') may be a size"},
        {"x,y,Width (px),Height (px)\n1,2,3,4\n", "may be a size"},
        {"x,z,t\n1,2,3\n", "no columns are called x and y"},
        {"row,col,value\n1,2,3\n", "no columns are called x and y"},
        {"0,1,2\n1.5,2.0,3.0\n", "line 1 may be a point, or a header"},
        {"0\t1\n100\t200\n110\t230\n105\t210\n", "or a header"},
        {"1.200;800;600\n", "the point in '1.200' may mark"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_refused("a.txt", text_of(cases[i][0]), NULL, cases[i][1]);
    }
    const bytes unknown = text_of(cases[0][0]);
    assert_points("a.csv", unknown, OPTIONS(.dimension = 2), "1 2");
    assert_points("a.csv", unknown, OPTIONS(.columns = "x,y,3"), "1 2 3");
    assert_points("a.csv", unknown, OPTIONS(.flags = MINBOX_READ_EXPECT_PLANE), "1 2");
    assert_points("a.csv", TEXT("X,Y,H\303\266he\n1,2,3\n"), NULL, "1 2 3");
    assert_points("a.csv", TEXT("V1,V2,V3\n1,2,3\n"), NULL, "1 2 3");
    assert_points("a.csv", TEXT(",0,1,2\n0,4.5,5,6\n1,7,8,9\n"), NULL, "4.5 5 6; 7 8 9");
    assert_points("a.csv", TEXT("0,1,2\n3,4,5\n6,7,8\n"), NULL, "0 1 2; 3 4 5; 6 7 8");
}

static void text_may_end_in_nuls(void **state)
{
    (void)state;
    assert_points("-", TEXT("1 2 3\n4 5 6\0"), NULL, "1 2 3; 4 5 6");
    assert_points("-", TEXT("v 1 2 3\n\0\0\0\0"), NULL, "1 2 3");
    assert_points("-", widen(TEXT("1 2 3\r\n\0"), false), NULL, "1 2 3");
    assert_refused("a.obj", TEXT("v 1 2 3\nv 4 5 6\0\0\0"), NULL, "line 2: binary data");
    assert_refused("a.obj", TEXT("v 1 2 3\n\0v 4 5 6\n"), NULL, "line 2: binary data");
}

static void obj_curves_are_refused(void **state)
{
    (void)state;
    assert_refused("a.obj", TEXT("v 0 0 0\nv 1 2 3\ncstype bezier\ncurv 0 1 1 2\n"), NULL,
                   "line 4: 'curv' adds a curve");
    assert_refused("a.obj", TEXT("v 0 0 0\nsurf 0 1 0 1 1 1 1 1\n"), NULL, "'surf'");
    assert_refused("a.obj", TEXT("v 0 0 0\ncall lid.obj\n"), NULL, "another file");
}

static void bad_rows_are_never_skipped(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"1 2 3\n4 abc 6\n7 8 9\n", "line 2: 'abc' in column 2 is not a number"},
        {"abc 2 3\n4 5 6\n7 8 9\n", "line 1: 'abc'"},
        {"1.5 abc\n4 5 6\n7 8 9\n", "line 1: 'abc'"},
        {"1;2;3\n4,5,6\n7,8,9\n", "line 1"},
        {"x,y,z\nfoo,bar,baz\n1,2,3\n", "line 2: 'foo'"},
        {"x,y,z\n1,2,abc\n", "line 2: 'abc'"},
        {"1,abc,3\n", "line 1: 'abc'"},
        {"1,2,3\n4,,6\n7,8,9\n", "line 2: column 2 is empty"},
        {"1\t2\t3\t9\n4\t\t6\t9\n7\t8\t9\t9\n", "line 2: column 2 is empty"},
        {"1,2,3\n#N/A,5,6\n", "line 2: '#N/A'"},
        {"1 2 3\n4 5 6\n7 8", "line 3: the row ends after 2 of 3"},
        {"1 2 3 9 9\n4 5 6 9 9\n7 8 9", "line 3: the row ends after 3 of 5"},
        {"1 2\n3 4\n5 6 7\n", "line 3: '7' lies beyond"},
        {"1 2 3\n4 5 6\nthe end\n", "line 3"},
        {"name,x,y\na,1,2\nb,3,4\nTotal,4,6\n", "line 4: 'Total' looks like a summary"},
        {"1,2,3,a\n4,5,6,\"b\n7,8,9,c\n", "a quote is never closed"},
        {"1 2 3\n4 inf 6\n", "line 2: a coordinate of record 1 is infinite"},
        {"1 2 3\n4 1e101 6\n", "beyond the limit of 1e100"},
        {"3\n1 2 3\n4 5 6\n", "line 1: announces 3 points, but 2 follow"},
        {"1\n2\n3\n", "options.dimension 1"},
        {"nan nan nan\n", "every record is NaN"},
        {"x,y,z\n", "no points"},
        {"\n\n", "no points"},
        {"", "the file is empty"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_refused("a.txt", text_of(cases[i][0]), NULL, cases[i][1]);
    }
    assert_refused("a.txt", TEXT("1 2 3\n4 5\0 6\n"), NULL, "line 2: binary data");
}

static void lines_have_a_limit(void **state)
{
    (void)state;
    for (int excess = 0; excess < 2; excess++) {
        FILE *const stream = tmpfile();
        fprintf(stream, "1 2\r\n%*s\r\n5 6", MB_READ_MAX_LINE + excess, "3 4");
        const bytes file = contents_of(stream);
        if (excess) {
            assert_refused("a.txt", file, NULL, "line 2: the line is longer than the limit");
        } else {
            assert_points("a.txt", file, NULL, "1 2; 3 4; 5 6");
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(dialects_give_the_same_points),
                                       cmocka_unit_test(titles_and_comments_are_skipped),
                                       cmocka_unit_test(columns_are_found_by_name),
                                       cmocka_unit_test(utf16_is_decoded),
                                       cmocka_unit_test(options_choose_columns),
                                       cmocka_unit_test(labels_stay_text),
                                       cmocka_unit_test(ambiguity_names_the_option_that_settles_it),
                                       cmocka_unit_test(doubtful_columns_are_refused),
                                       cmocka_unit_test(text_may_end_in_nuls),
                                       cmocka_unit_test(obj_curves_are_refused),
                                       cmocka_unit_test(bad_rows_are_never_skipped),
                                       cmocka_unit_test(lines_have_a_limit)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
