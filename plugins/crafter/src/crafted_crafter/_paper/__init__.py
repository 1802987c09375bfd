"""Color Crafting (Smart, Wu and Szafir, 2019), section by section: mining, seeding and edits."""
